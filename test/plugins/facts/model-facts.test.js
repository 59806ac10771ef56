import { startApp } from '../../support/app.js';
import { fighter, gameOf, roster, SMALL_RULEBOOK, stash } from '../../support/small-rulebook.js';

let app, game, Roster, Fighter, Assignment;

beforeAll(async () => {
  app = await startApp({ http: true });
  game = gameOf(app);
  ({ Roster, Fighter, Assignment } = app.plugins.facts);
});
beforeEach(() => {
  const fighters = [fighter('ash', 'scout', ['rifle']), stash(['knife'])];
  return game
    .import({ content: SMALL_RULEBOOK, rosters: [roster('owls', fighters, { credits: 5 })] })
    .then(game.recalculate);
});
afterEach(async () => expect(await game.faults()).toEqual([]));
afterAll(() => app.close());

async function load() {
  const owls = await Roster.findOne({ where: { key: 'owls' } });
  const named = (key) => ({ where: { rosterId: owls.id, key } });
  return [owls, await Fighter.findOne(named('ash')), await Assignment.findOne(named('rifle'))];
}
const storedFacts = async () => (await load()).map((row) => row.facts());
const factsAt = (rifle) => [
  { rating: 50 + rifle, stash: 15, credits: 5, wealth: 70 + rifle },
  { rating: 50 + rifle },
  { rating: rifle },
];

test('every kind of query knows which rows are dirty', async () => {
  await game.edit('equipment', 'rifle', { cost: 31 });
  const flags = (rows) => rows.map(({ key, dirty }) => `${key} ${dirty}`).sort();
  const include = ['fighters', 'assignments'];
  const [owls] = await Roster.findAll({ where: { dirty: true }, include, limit: 1 });
  expect([owls.dirty, typeof owls.cleanVersion]).toEqual([true, 'number']);
  expect(flags(owls.fighters)).toEqual(['ash true', 'stash false']);
  expect(flags(owls.assignments)).toEqual(['knife false', 'rifle true']);
  const query = { attributes: ['key', 'dirty'], order: ['dirty'], raw: true };
  expect(flags(await owls.getFighters(query))).toEqual(['ash true', 'stash false']);
  expect(await Assignment.count({ where: { rosterId: owls.id, dirty: false } })).toBe(1);
  expect((await Roster.findByPk(owls.id, { attributes: ['rating'] })).facts()).toBeNull();

  const [, [renamed]] = await app.work(() =>
    Fighter.update({ name: 'Oak' }, { where: { rosterId: owls.id, key: 'ash' }, returning: true }),
  );
  expect(renamed).toMatchObject({ name: 'Oak', dirty: true });
});

test('facts() is frozen and makes no query', async () => {
  const rows = await load();
  const queries = app.database.queryCount;
  const facts = await Promise.all(rows.flatMap((row) => [row.facts(), row.factsWithFallback()]));
  expect(app.database.queryCount).toBe(queries);
  expect(facts).toEqual(factsAt(30).flatMap((each) => [each, each]));
  expect(facts.every(Object.isFrozen)).toBe(true);
});

test('dirty rows have no facts, and calculating them stores nothing unless asked', async () => {
  await game.edit('equipment', 'rifle', { cost: 35 });
  const rows = await load();
  expect(await Promise.all(rows.map((row) => row.factsWithFallback()))).toEqual(factsAt(35));
  expect(await Promise.all(rows.map((row) => row.factsFromDb()))).toEqual(factsAt(35));
  expect(await storedFacts()).toEqual([null, null, null]);

  expect(await rows[2].factsFromDb({ update: true })).toEqual({ rating: 35 });
  expect(rows[2].facts()).toEqual({ rating: 35 });
  expect(await storedFacts()).toEqual(factsAt(35));
});

test('costInt() is calculated afresh, and costDisplay() falls back to that when dirty', async () => {
  const each = async (method) => Promise.all((await load()).map((row) => row[method]()));
  expect(await each('costDisplay')).toEqual(['100¢', '80¢', '30¢']);
  const loadedEarlier = await load();
  await game.edit('equipment', 'rifle', { cost: 35 });
  expect(await Promise.all(loadedEarlier.map((row) => row.costInt()))).toEqual([105, 85, 35]);
  expect(await each('costDisplay')).toEqual(['105¢', '85¢', '35¢']);
  expect(await storedFacts()).toEqual([null, null, null]);
});

test('factsFromDb({update}) repairs wrong figures just as the Recalculate button does', async () => {
  const repairWith = async (repair) => {
    await app.database.rows(`UPDATE rosters SET rating = 1 WHERE key = 'owls'`);
    await repair();
    const { body } = await app.request('GET', '/rosters/owls/ledger?limit=2');
    return [await storedFacts(), body.items.map(({ kind }) => kind)];
  };
  const [owls] = await load();
  const repaired = [factsAt(30), ['repair', 'discrepancy']];
  expect(await repairWith(() => owls.factsFromDb({ update: true }))).toEqual(repaired);
  expect(await repairWith(() => app.request('POST', '/rosters/owls/recalculate'))).toEqual(
    repaired,
  );
});

test('associations keep to one roster, though another has the same keys', async () => {
  const [owls, ash, rifle] = await load();
  await game.import({ rosters: [roster('larks', [fighter('ash', 'scout', ['knife'])])] });
  const keysOf = (rows) => rows.map(({ key }) => key);
  const larks = await Roster.findOne({
    where: { key: 'larks' },
    include: ['fighters', 'assignments'],
  });
  const [knife] = larks.assignments;

  expect(keysOf(await owls.getFighters())).toEqual(['ash', 'stash']);
  expect(keysOf(await owls.getFighters({ where: { isStash: true } }))).toEqual(['stash']);
  expect(keysOf(await ash.getAssignments())).toEqual(['rifle']);
  expect(keysOf(await owls.getAssignments()).sort()).toEqual(['knife', 'rifle']);
  expect((await rifle.getFighter()).id).toBe(ash.id);
  expect((await knife.getFighter()).id).toBe(larks.fighters.find(({ key }) => key === 'ash').id);
  expect(keysOf([await ash.getRoster(), await knife.getRoster()])).toEqual(['owls', 'larks']);
});

test('setDirty() cascades upward only', async () => {
  const [, ash, rifle] = await load();
  await ash.setDirty();
  expect([ash.facts(), ...(await storedFacts())]).toEqual([null, null, null, { rating: 30 }]);
  await rifle.setDirty();
  expect(await storedFacts()).toEqual([null, null, null]);
});

test('createWithFacts() leaves the whole tree clean and right', async () => {
  const created = await Roster.createWithFacts({ key: 'moles', name: 'Moles', house: 'south' });
  expect(created.facts()).toEqual({ rating: 0, stash: 0, credits: 0, wealth: 0 });
  const place = { rosterId: created.id, key: 'elm' };
  const elm = await Fighter.createWithFacts({ ...place, name: 'Elm', fighterType: 'brute' });
  const knife = await Assignment.createWithFacts({
    ...place,
    fighterKey: 'elm',
    equipment: 'knife',
  });
  expect([elm.facts(), knife.facts()]).toEqual([{ rating: 60 }, { rating: 15 }]);
  expect(await game.roster('moles')).toMatchObject({ rating: 75, dirty: false });
});

test.each([
  ['save', ([, ash]) => ash.update({ costOverride: 1 }), 31],
  ['a bulk update', ([, ash]) => Fighter.update({ archived: true }, { where: { id: ash.id } }), 0],
  ['destroy', ([, , rifle]) => rifle.destroy(), 50],
  ['a transition', ([, ash]) => ash.set({ costOverride: 1 }).states.transitionTo('recovery'), 31],
])('a plugin’s write by %s marks the roster', async (_, write, rating) => {
  const rows = await load();
  await app.work(() => write(rows));
  expect((await game.roster('owls')).dirty).toBe(true);
  await game.recalculate();
  expect((await game.roster('owls')).rating).toBe(rating);
});

test('writes that would slip past the ledger or the locks are refused', async () => {
  const [owls, ash] = await load();
  await expect(ash.update({ costOverride: 1 })).rejects.toThrow('inside a unit of work');
  await expect(app.work(() => owls.update({ credits: 900 }))).rejects.toThrow('use an operation');
  await expect(app.work(() => owls.increment('credits'))).rejects.toThrow('or an operation');
});
