import { planWrites, put, remove, SECTION_NAMES } from '../../../plugins/content/index.js';
import { checkRoster, treeBatches } from '../../../plugins/rosters/index.js';
import { Refusal } from '../../../server/index.js';
import { startApp } from '../../support/app.js';
import { KEYS, randomWorld, randomWrite, seededRandom } from '../../support/random-world.js';
import { gameOf } from '../../support/small-rulebook.js';

const ROUNDS = Number(process.env.PROPERTY_ROUNDS ?? 8);
const LIMITS = ['first', 'second', 'third', 'fourth'];
const CATEGORIES = ['kit', 'arms'];
const NEVER_CHECKED = ['houses', 'houseOverrides', 'equipmentLinks', 'equipmentFighters'];

function randomLimit({ pick, some, chance, between }, key) {
  const counts = pick(['fighters', 'equipment', 'slots', 'slots']);
  const gear = counts !== 'fighters' && {
    per: pick(['roster', 'fighter']),
    equipment: some(KEYS.equipment, 0.2),
    equipmentCategories: some(CATEGORIES, 0.4),
  };
  const [min, max] = chance(0.3) ? [1, pick([null, 2])] : [null, between(0, 3)];
  const rules = some(
    [{ house: pick(KEYS.houses) }, { fighterCategories: ['GANGER', 'JUVE'] }],
    0.2,
  );
  const fighterTypes = some(KEYS.fighterTypes, 0.15);
  const fighterCategories = some(['LEADER', 'GANGER'], 0.3);
  return { key, name: key, counts, min, max, rules, fighterTypes, fighterCategories, ...gear };
}

function anyWrite(random, book, section) {
  const { pick, chance, between } = random;
  if (section === 'limits') {
    const key = pick(LIMITS);
    return chance(0.15) ? remove(section, key) : put(section, randomLimit(random, key));
  }
  if (section !== 'equipment') return randomWrite(random, book, section);
  const changed = pick([{ slots: between(0, 3) }, { category: pick(CATEGORIES) }]);
  return put(section, { ...book.equipment.get(pick(KEYS.equipment)), ...changed });
}

/** What an impact should say, from every roster's notes before and after, as sorted lines. */
function expected(before, after) {
  const lines = [...after].flatMap(([roster, notes]) => {
    const old = before.get(roster);
    const rules = new Set([...old, ...notes].map(({ rule }) => rule));
    const ofRules = [...rules].flatMap((rule) => {
      const [was, is] = [old, notes].map((all) => all.filter((note) => note.rule === rule));
      const twin = (note, among) => among.find(({ id }) => id === note.id);
      const isAdded = is.some((note) => !twin(note, was));
      const isLost = was.some((note) => !twin(note, is));
      return [
        isAdded && `added ${rule}`,
        !isAdded && is.some((note) => note.by > twin(note, was).by) && `worse ${rule}`,
        isLost && !is.some(({ isBreach }) => isBreach) && `cleared ${rule}`,
      ];
    });
    const [broke, breaks] = [old, notes].map((all) => all.some(({ isBreach }) => isBreach));
    const status = broke !== breaks && (breaks ? 'illegal' : 'legal');
    return [...ofRules, status].filter(Boolean).map((what) => `${what} ${roster}`);
  });
  return lines.sort();
}

function foretold({ legal, illegal, rules }) {
  const lines = (what, { items }) => items.map(({ key }) => `${what} ${key}`);
  const ofRules = rules.flatMap((each) =>
    ['added', 'worse', 'cleared'].flatMap((way) => lines(`${way} ${each.rule}`, each[way])),
  );
  return [...ofRules, ...lines('legal', legal), ...lines('illegal', illegal)].sort();
}

test.each([1, 2])('an impact foretells every change to the notes (seed %d)', async (seed) => {
  const random = seededRandom(seed);
  const app = await startApp();
  const { content, rosters, releases } = app.plugins;
  const game = gameOf(app);
  const sections = [...SECTION_NAMES.filter((name) => !NEVER_CHECKED.includes(name)), 'limits'];
  const seen = new Set();

  const allNotes = () =>
    app.database.snapshot(async (reader) => {
      const book = await content.rulebook();
      const { value: trees } = await treeBatches(reader).next();
      return new Map(trees.map((tree) => [tree.key, checkRoster(rosters.allChecks, book, tree)]));
    });

  try {
    const world = randomWorld(random, 20);
    world.content.equipmentCategories.push({ key: 'arms', name: 'Arms' });
    world.content.limits = LIMITS.map((key) => randomLimit(random, key));
    // Few enough that a change often decides whether something is listed.
    world.content.sharedListEntries.length = 8;
    await game.import(world);
    let before = await allNotes();
    for (const section of Array(ROUNDS).fill(sections).flat()) {
      const book = await content.rulebook();
      const involved = random.chance(0.3) ? [section, random.pick(sections)] : [section];
      const writes = involved.map((name) => anyWrite(random, book, name));
      const refusal = await game.write(...writes).then(
        () => null,
        (error) => error,
      );
      if (refusal instanceof Refusal) continue;
      if (refusal) throw refusal;

      // A change to content leaves what rosters hold alone, so it can be previewed afterwards.
      const impact = await app.work((work) => releases.impactOf(work, planWrites(book, writes)));
      const after = await allNotes();
      const lines = expected(before, after);
      expect([writes, foretold(impact.legality)]).toEqual([writes, lines]);
      for (const line of lines) seen.add(line.split(' ')[0]);
      before = after;
    }
    expect([...seen].sort()).toEqual(['added', 'cleared', 'illegal', 'legal', 'worse']);
  } finally {
    await app.close();
  }
});
