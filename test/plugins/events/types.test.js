import { eraseRosterEvents } from '../../../plugins/events/index.js';
import { fighter, roster } from '../../support/small-rulebook.js';
import { gangTests } from '../operations/gang.js';
import { officeOf } from '../releases/office.js';
import { follow } from './follower.js';

const world = gangTests();
const rifleman = (key) => roster(key, [fighter('ash', 'scout', ['rifle'])]);
const typesOf = (events) => events.map(({ type }) => type);

test('each operation, transition and undo is an event that has the roster’s new figures', async () => {
  const feed = await follow(world.app);
  const gang = await world.newGang(100);
  await gang.buy('rifle');
  await gang.become('recovery');
  await gang.undo();
  const income = (amount) => ({ operation: 'changeCredits', amount });
  await gang.act('POST', '/operations', { operations: [income(1), income(2)] });

  const events = await feed.next();
  const ledger = (await world.game.ledger(gang.key)).toReversed();
  expect(events).toMatchObject(
    ledger.map(({ kind, delta }) => ({ type: 'roster.operation', roster: gang.key, kind, delta })),
  );
  expect(events).toHaveLength(8);
  expect(events.at(-1).after).toEqual({ rating: 80, stash: 0, credits: 23, wealth: 103 });
  expect(await feed.next()).toEqual([]);
});

test('a dry run and a refused batch leave no event', async () => {
  const gang = await world.newGang(60);
  const feed = await follow(world.app);
  await gang.act('POST', '/credits?dryRun=true', { amount: 5 });
  await world.app.request('PATCH', '/content/equipment/rifle?dryRun=true', { body: { cost: 1 } });
  const operations = [
    { operation: 'changeCredits', amount: 1 },
    { operation: 'buy', fighter: 'ash', equipment: 'rig' },
  ];
  expect(await gang.refusal('POST', '/operations', { operations })).toMatch(/^4/);
  expect(await feed.next()).toEqual([]);
});

test('an import and a repricing are each one event, from which a deleted roster is taken', async () => {
  const feed = await follow(world.app);
  await world.game.import({ rosters: ['a', 'b', 'c'].map(rifleman) });
  await world.reprice('equipment', 'rifle', { cost: 35 });
  await world.app.request('PATCH', '/rosters/a', { body: { name: 'Owls' } });
  const { cursor: start } = feed;
  const ours = (event) => event.rosters.filter(({ key }) => key.length === 1);

  const [imported, changed, repriced, ...rest] = await feed.next();
  expect(imported.type).toBe('rosters.imported');
  expect(ours(imported).map(({ rating }) => rating)).toEqual([80, 80, 80]);
  const { version } = await world.app.plugins.content.rulebook();
  expect(changed).toMatchObject({ type: 'content.changed', version, sections: ['equipment'] });
  expect(repriced.type).toBe('rosters.repriced');
  expect(ours(repriced).map(({ rating }) => rating)).toEqual([85, 85, 85]);
  expect(rest).toMatchObject([{ roster: 'a' }]);

  await world.app.work((work) => eraseRosterEvents(work, ['a', 'c']));
  // Its cursor stands at an event that has been erased.
  expect(await feed.next()).toEqual([]);
  feed.cursor = start;
  const left = await feed.next();
  expect(typesOf(left)).toEqual(['rosters.imported', 'content.changed', 'rosters.repriced']);
  expect(ours(left[2])).toEqual([{ key: 'b', rating: 85, stash: 0, credits: 0, wealth: 85 }]);
});

test('a client hears that a release is live, and nothing of its review', async () => {
  const office = officeOf(world.app);
  const [client, staff] = [await follow(world.app), await follow(world.app, { role: 'support' })];
  const id = await (await office.hire('curator')).draft('equipment/knife', { cost: 16 });
  await office.approve(id);
  expect(await client.next()).toEqual([]);
  await world.app.request('POST', `/releases/${id}/transitions`, { body: { to: 'published' } });

  const heard = await client.next();
  expect(typesOf(heard)).toEqual(['content.changed', 'release.published']);
  expect(Object.keys(heard[1])).toEqual(['id', 'type', 'at', 'release']);
  expect(await staff.next()).toMatchObject([
    { type: 'release.in_review', release: { id }, from: 'draft', by: 'curator' },
    { type: 'release.approved', by: 'moderator' },
    ...heard,
  ]);
  const asked = await world.app.request('GET', '/events?types=release.approved', {
    role: 'client',
  });
  expect(asked.status).toBe(422);
});

test('the feed can be narrowed to some types', async () => {
  const feed = await follow(world.app, { query: '&types=content.changed&limit=1' });
  await world.game.edit('equipment', 'knife', { name: 'Shiv' });
  await world.newGang();
  await world.game.edit('houses', 'south', { name: 'Sud' });
  expect((await feed.next()).map(({ sections }) => sections)).toEqual([['equipment'], ['houses']]);
});
