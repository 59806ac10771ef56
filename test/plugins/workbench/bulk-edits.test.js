import { fighter, roster, SMALL_RULEBOOK, writesOf } from '../../support/small-rulebook.js';
import { costsOf, openWorkbench } from './workbench.js';

const DARTS = Array.from({ length: 30 }, (_, n) => `dart-${n}`);
const darts = { section: 'equipment', matching: { search: 'dart', filters: { category: 'ammo' } } };

let workbench;
beforeAll(async () => {
  workbench = await openWorkbench();
  await workbench.game.write(...writesOf(SMALL_RULEBOOK));
  const rosters = [roster('wolves', [fighter('ana', 'scout', ['rifle'])])];
  await workbench.game.import({ format: 'musterbook/1', rosters });
});
beforeEach(() =>
  workbench.game.reset({
    equipmentCategories: [{ key: 'ammo', name: 'Ammo' }],
    sharedLists: [{ key: 'armoury', name: 'Armoury' }],
    equipment: [
      ...DARTS.map((key) => ({ key, name: key, category: 'ammo', cost: 10 })),
      { key: 'dart-gun', name: 'Dart gun', category: 'kit', cost: 10 },
    ],
    weaponProfiles: [{ key: 'barbed', name: 'Barbed', equipment: 'dart-0', cost: 2 }],
    upgrades: [{ key: 'fins', name: 'Fins', equipment: 'dart-0', position: 1, cost: 2 }],
    equipmentListItems: [
      { fighterType: 'scout', equipment: 'rifle', cost: 20 },
      { fighterType: 'brute', equipment: 'dart-0', weaponProfile: 'barbed', cost: 1 },
    ],
    equipmentListUpgrades: [{ fighterType: 'brute', upgrade: 'fins', cost: 1 }],
    sharedListEntries: [{ list: 'armoury', upgrade: 'fins', cost: 1 }],
  }),
);
afterAll(() => workbench.close());

const preview = async (edit, body) => (await workbench.post(`${edit}?preview=true`, body)).body;

describe('setting a field', () => {
  test('reaches every row that the search and filters find, and no other', async () => {
    const { body } = await workbench.post('set-field', { ...darts, field: 'rarity', value: 'R9' });
    expect(body.updated).toBe(30);
    const rare = [...(await workbench.book()).equipment].filter(({ rarity }) => rarity);
    expect(rare.map(({ key }) => key).sort()).toEqual(DARTS.toSorted());
  });

  test('is shown with its effect on rosters, and a curator’s goes to their draft', async () => {
    const input = {
      section: 'equipmentListItems',
      keys: ['scout~rifle'],
      field: 'status',
      value: 'retired',
    };
    const shown = await preview('set-field', input);
    expect(shown.changes).toEqual(['Rifle for Scout: retired']);
    expect(JSON.stringify(shown.preview)).toContain('wolves');
    const { body } = await workbench.post('set-field', input, 'curator');
    expect((await workbench.book()).equipmentListItems.get('scout~rifle').status).toBe('active');
    expect((await workbench.book('curator')).equipmentListItems.get('scout~rifle').status).toBe(
      'retired',
    );
    expect(body.draft).toBeDefined();
  });

  test.each([
    [{ field: 'category', value: 'nowhere' }, 'value'],
    [{ field: 'upgradeMode', value: 'both' }, 'value'],
    [{ field: 'name', value: 'Dart' }, 'field'],
    [{ field: 'mergedInto', value: 'rifle' }, 'field'],
    [{ field: 'constructor', value: 1 }, 'field'],
    [{ field: 'page', value: '1', section: 'spells' }, 'section'],
    [{ field: 'page', value: '1', keys: ['rifle'] }, 'keys'],
    [{ field: 'page', value: '1', matching: { filters: { colour: 'red' } } }, 'matching'],
  ])('refuses %j at %s', async (input, path) => {
    const { status, body } = await workbench.post('set-field', { ...darts, ...input });
    expect([status, body.problems.map((problem) => problem.path)]).toEqual([422, [path]]);
  });

  test('is refused if other rows match than those that were shown', async () => {
    const input = { ...darts, field: 'cost', value: 1 };
    const { shown } = await preview('set-field', input);
    await workbench.game.edit('equipment', 'dart-gun', { category: 'ammo' });
    expect((await workbench.post(`set-field?shown=${shown}`, input)).status).toBe(409);
    expect((await workbench.book()).equipment.get('dart-0').cost).toBe(10);
    const again = await preview('set-field', input);
    expect((await workbench.post(`set-field?shown=${again.shown}`, input)).body.updated).toBe(31);
  });
});

test('a plugin’s section has its prices changed, a field set and its rows deleted', async () => {
  await workbench.game.write(
    ...writesOf({ abilities: [{ key: 'dodge', name: 'Dodge', cost: 20 }] }),
  );
  const all = { section: 'abilities', matching: {} };
  await workbench.post('change-prices', {
    ...all,
    by: 5,
    unit: 'credits',
    rounding: 'up',
    step: 1,
  });
  await workbench.post('set-field', { ...all, field: 'group', value: 'Agility' });
  expect([...(await workbench.book()).abilities]).toMatchObject([{ cost: 25, group: 'Agility' }]);
  expect((await workbench.post('delete-rows', all)).body.deleted).toBe(1);
});

describe('deleting', () => {
  test('an item takes its profiles, upgrades and list rows, which are shown by name', async () => {
    const input = { section: 'equipment', keys: ['dart-0'] };
    expect((await preview('delete-rows', input)).changes.sort()).toEqual([
      'dart-0: Barbed for Brute: deleted',
      'dart-0: Barbed: deleted',
      'dart-0: Fins for Brute: deleted',
      'dart-0: Fins on Armoury: deleted',
      'dart-0: Fins: deleted',
      'dart-0: deleted',
    ]);
    expect((await workbench.app.request('DELETE', '/content/equipment/dart-0')).status).toBe(409);
    expect((await workbench.post('delete-rows', input)).body.deleted).toBe(6);
  });

  test.each([
    ['fighterTypes', 'brute', 3],
    ['sharedLists', 'armoury', 2],
    ['equipment', 'rig', 2],
  ])('%s %s takes only its own rows', async (section, key, deleted) => {
    expect((await workbench.post('delete-rows', { section, keys: [key] })).body.deleted).toBe(
      deleted,
    );
    expect(Object.keys(costsOf((await workbench.book()).equipment))).toEqual(
      expect.arrayContaining(['dart-0', 'drill']),
    );
  });

  test('what rosters hold or other content uses refuses the whole, or is left out if asked', async () => {
    const input = { section: 'equipment', keys: ['rifle', 'drill', 'knife'] };
    const reasons = ['Rifle is in use: rosters hold it', 'Drill is in use: Rig comes with Drill'];
    const { status, body } = await workbench.post('delete-rows', input);
    expect([status, body.problems.map(({ message }) => message)]).toEqual([409, reasons]);
    expect((await workbench.book()).equipment.get('knife')).toBeDefined();
    expect(await preview('delete-rows', { ...input, leaveUsed: true })).toMatchObject({
      changes: ['Knife: deleted'],
      skipped: reasons,
    });
  });

  test('a row can go together with its user, unless that has to stay', async () => {
    const input = { section: 'equipment', keys: ['drill', 'rig'], leaveUsed: true };
    expect((await preview('delete-rows', input)).count).toBe(3);
    const items = [{ equipment: 'rig', cost: 1 }];
    await workbench.game.write(
      ...writesOf({ expansions: [{ key: 'x', name: 'X', rules: [], items }] }),
    );
    expect(await preview('delete-rows', input)).toMatchObject({ count: 0, skipped: { length: 2 } });
  });
});
