import { put, remove } from '../../plugins/content/index.js';

const KEYS = ['knack', 'trick', 'wound'];

function randomAbility({ pick, between, chance }, key) {
  const kind = pick(['skill', 'power', 'injury', 'advancement']);
  const status = chance(0.15) ? 'retired' : 'active';
  return { key, name: key, kind, group: pick([null, 'Graft']), cost: between(-10, 40), status };
}

/** Gives a random world abilities: some that types start with, and some that fighters have gained. */
export function withAbilities(random, world) {
  const some = () => random.some(KEYS, 0.3);
  world.content.abilities = KEYS.map((key) => randomAbility(random, key));
  for (const type of world.content.fighterTypes) type.abilities = some();
  for (const fighter of world.rosters.flatMap(({ fighters }) => fighters)) {
    if (!fighter.isStash) fighter.abilities = [...some(), ...some()];
  }
  return world;
}

/** Writes or deletes an ability, or changes those that a type starts with. It may be refused. */
export function abilityWrite(random, book) {
  const key = random.pick([...KEYS, 'spare']);
  if (random.chance(0.15)) return remove('abilities', key);
  if (random.chance(0.8)) return put('abilities', randomAbility(random, key));
  const abilities = random.some([...book.abilities], 0.5).map((row) => row.key);
  return put('fighterTypes', { ...random.pick([...book.fighterTypes]), abilities });
}
