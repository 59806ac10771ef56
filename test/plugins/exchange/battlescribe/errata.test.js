import { overlay, put } from '../../../../plugins/content/index.js';
import { readGame, tidewrack, wreckers } from './game.js';
import * as x from './xml.js';

let first;
beforeAll(async () => (first = await readGame(tidewrack(), { money: 'Shells' })));

const over = (files, book = first.after) => readGame(files, { money: 'Shells', book });

test.each([
  ['a new price', { harpoon: 35 }, ['changed Harpoon']],
  ['a new name', { net: 'Drift net' }, ['changed Drift net']],
  ['a new list price', { listed: 22 }, [expect.stringMatching(/^changed Harpoon.*Wreckers’ arms/)]],
  [
    'a dropped list price',
    { listed: null },
    [expect.stringMatching(/^removed Harpoon.*Wreckers’ arms/)],
  ],
])('%s is an errata of one row', async (_, version, changed) => {
  expect((await over(tidewrack(version))).changed).toEqual(changed);
});

test('what is dropped is retired at the price that it is held at, and can come back', async () => {
  const newer = await over(tidewrack({ gaff: false, deckhand: false }));
  expect(newer.changed).toEqual([
    'changed At most two Deckhands (Wreckers)',
    'changed Deckhand (Wreckers)',
    'changed Gaff',
  ]);
  expect(newer.row('equipment', 'Gaff').status).toBe('retired');
  expect(newer.listOf('Deckhand')).toEqual(first.listOf('Deckhand'));
  expect((await over(tidewrack({ gaff: false, deckhand: false }), newer.after)).changed).toEqual(
    [],
  );
  expect((await over(tidewrack(), newer.after)).row('equipment', 'Gaff').status).toBe('active');
});

test('a new catalogue changes none of the rows that were there', async () => {
  const gulls = x.catalogue(
    'Gulls',
    { id: 'a' },
    x.model('Gull', 5, x.group('Beak weapons', x.link('harpoon', x.cost(1))), x.link('market')),
  );
  const { changes } = await over({ ...tidewrack(), 'Gulls.cat': gulls });
  expect(new Set(changes.map(({ outcome }) => outcome))).toEqual(new Set(['new']));
});

test('a catalogue that is not in the import loses nothing', async () => {
  const files = tidewrack();
  delete files['Wreckers.cat'];
  const { changed, warnings } = await over(files);
  expect(changed).toEqual([]);
  expect(warnings).toContainEqual(
    expect.stringContaining('The catalogues of Wreckers are not in this import'),
  );
});

test('an entry that moves to the game system, or is linked anew, keeps its key', async () => {
  const stores = x.shared(x.group('Stores', x.link('bell')), x.gear('Bell', 5));
  const mate = (id) => [
    x.link('mate', { id }),
    x.shared(x.model('Mate', 30, x.link('stores', { id: `${id}-stores` }))),
  ];
  const before = await readGame(wreckers(mate('old'), stores));
  const moved = await over(
    { ...wreckers(mate('new')), 'Tidewrack.gst': x.system(stores) },
    before.after,
  );
  expect(moved.changes).toMatchObject([
    { outcome: 'changed', title: 'Stores', changes: [{ field: 'name' }] },
  ]);
});

test('what a curator has merged stays merged, and is sold as its survivor', async () => {
  const [gaff, net] = ['Gaff', 'Net'].map((name) => first.row('equipment', name));
  const merged = { ...gaff, status: 'retired', mergedInto: net.key };
  const again = await over(tidewrack(), overlay(first.after, [put('equipment', merged)]));
  expect([again.problems, again.row('equipment', 'Gaff')]).toEqual([[], merged]);
  expect(again.listOf('Deckhand').Net).toBe(9);
  expect((await over(tidewrack(), again.after)).changed).toEqual([]);
});

test('what a curator has added stays', async () => {
  const net = first.row('equipment', 'Net');
  const deckhand = first.row('fighterTypes', 'Deckhand');
  const book = overlay(first.after, [
    put('equipmentCategories', { key: 'nets', name: 'Nets' }),
    put('equipment', { ...net, category: 'nets', notes: 'Mended.' }),
    put('equipmentListItems', { fighterType: deckhand.key, equipment: net.key, cost: 3 }),
  ]);
  expect((await over(tidewrack(), book)).changed).toEqual([]);
});
