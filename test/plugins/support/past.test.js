import { remove } from '../../../plugins/content/index.js';
import { gangTests } from '../operations/gang.js';

const world = gangTests();
const { newGang, reprice } = world;

const entriesOf = async (gang, query = '') => (await gang.read(`/ledger${query}`)).items;

test('a past receipt has that day’s gear, names and prices, even of content that is gone', async () => {
  const flare = { key: 'flare', name: 'Flare', category: 'kit', cost: 5 };
  const gang = await newGang(200, { equipment: [flare] });
  await gang.buy('flare');
  const shown = await gang.read('/breakdown');
  const [{ id, at }] = await entriesOf(gang);

  await gang.act('DELETE', '/fighters/ash?refund=true');
  await gang.act('PATCH', '', { name: 'Larks' });
  await world.game.write(remove('equipment', 'flare'));
  await reprice('fighterTypes', 'scout', { baseCost: 1 });
  const expected = { ...shown, past: { at, entry: id, complete: true } };
  expect(await gang.read(`/breakdown?entry=${id}`)).toEqual(expected);
  expect(await gang.read(`/breakdown?at=${at}`)).toEqual(expected);
});

test('a moment that cannot be found is refused with the reason', async () => {
  const gang = await newGang();
  const asking = (query) => gang.refusal('GET', `/breakdown?${query}`);
  expect(await asking('at=2001-01-01T00:00:00Z')).toMatch('404 Owls did not exist yet');
  expect(await asking('at=yesterday')).toMatch('422 at: Give an ISO time');
  expect(await asking('entry=99999')).toBe('404 Owls has no entry 99999.');
});

test('an entry of release 1.0.0 shows its totals and says so, and cannot be undone', async () => {
  const gang = await newGang(80);
  await world.app.work(async (work) => {
    await work.rows('ALTER TABLE ledger_entries DISABLE TRIGGER guard_ledger');
    await work.rows(
      `UPDATE ledger_entries SET content_version = NULL, previous_rows = NULL, fighter_keys = NULL
       FROM rosters WHERE rosters.id = roster_id AND key = $1`,
      [gang.key],
    );
    await work.rows('ALTER TABLE ledger_entries ENABLE TRIGGER guard_ledger');
  });
  const [started, hired] = await entriesOf(gang);
  expect(await gang.refusal('POST', '/undo')).toMatch('release 1.0.0 recorded only its figures');
  await gang.buy('knife');

  expect(await gang.read(`/breakdown?entry=${hired.id}`)).toMatchObject({
    rating: 50,
    credits: 0,
    fighters: [],
    past: { complete: false, note: expect.stringContaining('all that there is') },
  });
  expect(await gang.read(`/comparison?from=${hired.id}`)).toMatchObject({
    delta: { rating: 15, stash: 0, credits: 15 },
    lines: [],
  });
  // Nothing unrecorded has happened since, so the tree of this time is known.
  expect((await gang.read(`/breakdown?at=${started.at}`)).fighters).toHaveLength(2);
  expect((await entriesOf(gang, '?fighter=ash')).map(({ kind }) => kind)).toEqual(['buy', 'hire']);
});

test('the ledger is filtered by time, fighter, kind and credits', async () => {
  const gang = await newGang(300);
  await gang.hire('oak', 'brute');
  await gang.buy('knife');
  await gang.become('recovery', {}, 'oak');
  await gang.act('POST', '/assignments/knife/move', { to: 'oak' });
  await reprice('equipment', 'knife', { cost: 16 });
  const kinds = async (query) => (await entriesOf(gang, `?${query}`)).map(({ kind }) => kind);

  expect(await kinds('fighter=oak')).toEqual(['recalculation', 'move', 'transition', 'hire']);
  expect(await kinds('kind=buy,move')).toEqual(['move', 'buy']);
  expect(await kinds('creditsOnly=true')).toEqual(['buy', 'hire', 'transition']);
  const [{ at }] = await entriesOf(gang, '?kind=buy');
  expect(await kinds(`from=${at}&to=${at}`)).toEqual(['buy']);
});

test('any two moments are compared, each a time or an entry, or one with the present', async () => {
  const gang = await newGang(300);
  await gang.buy('knife');
  const [bought, started] = await entriesOf(gang);
  await reprice('equipment', 'knife', { cost: 18 });
  await gang.hire('oak', 'brute');
  await gang.buy('rifle', { price: 0 }, 'oak');
  const moves = ({ lines }) =>
    lines.map((line) => [line.name ?? line.fighter, line.before, line.after]);

  const untilNow = await gang.read(`/comparison?from=${bought.at}`);
  expect(untilNow).toMatchObject({
    before: await gang.read(`/breakdown?at=${bought.at}`),
    after: await gang.read('/breakdown'),
    delta: { rating: 93, stash: 0, credits: -60 },
  });
  expect(moves(untilNow)).toEqual([
    ['Knife', 15, 18],
    ['oak', null, 90],
  ]);
  expect(untilNow.lines[1].why).toBe('Catalogue 60¢, and 30¢ for the rest');
  const backwards = await gang.read(`/comparison?from=${bought.id}&to=${started.at}`);
  expect(moves(backwards)).toEqual([['Knife', 15, null]]);

  for (const query of ['', 'from=', 'from=yesterday', 'from=1.5', 'from=2026-03-01']) {
    expect(await gang.refusal('GET', `/comparison?${query}`)).toMatch('422 from: ');
  }
  expect(await gang.refusal('GET', `/comparison?from=${bought.id}&to=99999999999`)).toMatch('404');
});

test('an entry names the one that undid it, also where a filter leaves that out', async () => {
  const gang = await newGang(300);
  await gang.buy('knife');
  const { undone } = await gang.undo();
  const [undoing] = await entriesOf(gang);
  expect(undoing).toMatchObject({ undoes: undone, undoneBy: null });
  expect(await entriesOf(gang, `?entry=${undone}`)).toMatchObject([
    { kind: 'buy', undoneBy: undoing.id },
  ]);
});
