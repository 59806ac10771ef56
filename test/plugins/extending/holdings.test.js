import { remove } from '../../../plugins/content/index.js';
import { gangTests } from '../operations/gang.js';
import { HELD_ROWS, scarsPlugin } from './scars.js';

const world = gangTests({ plugins: [scarsPlugin] });
const newGang = (budget) => world.newGang(budget, HELD_ROWS);
const ashOf = async (gang) => (await gang.read()).fighters.find(({ key }) => key === 'ash');
const usageOf = async (path) => (await world.app.request('GET', `/content/${path}/usage`)).body;

describe('a held section', () => {
  test('is paid for, shows in the receipt, and is refunded copy by copy', async () => {
    const gang = await newGang(150);
    await gang.act('POST', '/fighters/ash/charms', { key: 'bone' });
    await gang.act('POST', '/fighters/ash/charms', { key: 'bone', price: 7 });
    expect(await gang.read()).toMatchObject({ rating: 90, credits: 73 });
    expect((await gang.read('/breakdown')).fighters[1].lines.slice(1)).toMatchObject(
      Array(2).fill({ kind: 'holding', name: 'Bone', why: 'Catalogue 20¢' }),
    );
    const removed = await gang.act('DELETE', '/fighters/ash/charms/bone?refund=true');
    expect(removed.delta).toEqual({ rating: -20, stash: 0, credits: 7 });
  });

  test('that is not paid for moves only the rating', async () => {
    const gang = await newGang(150);
    const gained = await gang.act('POST', '/fighters/ash/scars', { key: 'limp' });
    expect(gained).toMatchObject({ summary: 'ash gained Limp', delta: { rating: -5, credits: 0 } });
  });

  test('can belong to the roster itself, whose budget pays for it', async () => {
    const gang = await newGang();
    await gang.act('POST', '/turfs', { key: 'mill' });
    expect((await gang.read('/breakdown')).fighters.at(-1)).toMatchObject({
      kind: 'roster',
      amount: 40,
      lines: [{ kind: 'holding', name: 'Mill' }],
    });
    expect((await gang.start(100)).delta.credits).toBe(10);
    const before = await gang.read();
    expect((await gang.act('DELETE', '/turfs/mill?refund=true')).roster).toMatchObject({
      rating: 50,
      credits: 50,
    });
    await gang.undo();
    expect(await gang.read()).toEqual({ ...before, turfs: ['mill'] });
  });

  test('reprices its holders and no others, and cannot be deleted from under them', async () => {
    const pier = { key: 'pier', name: 'Pier', cost: 1 };
    const tooth = { key: 'tooth', name: 'Tooth', cost: 2 };
    const gang = await world.newGang(undefined, { turfs: [pier], charms: [tooth] });
    await gang.act('POST', '/turfs', { key: 'pier' });
    await gang.act('POST', '/fighters/ash/charms', { key: 'tooth' });
    expect((await world.game.edit('turfs', 'pier', { name: 'Quay' })).repricing).toBe(0);
    expect((await world.game.edit('turfs', 'pier', { cost: 11 })).repricing).toBe(1);
    expect(await world.game.faults()).toEqual([]);
    await world.reprice('charms', 'tooth', { cost: 22 });
    expect((await gang.read()).rating).toBe(83);
    expect((await gang.read('/ledger')).items[0].causes.map(({ key }) => key)).toEqual([
      'tooth',
      'pier',
    ]);
    expect((await usageOf('charms/tooth')).rosters).toBe(1);
    await expect(world.game.write(remove('turfs', 'pier'))).rejects.toThrow('in use by 1 roster');
  });

  test('refuses a row that is unknown, retired or not held', async () => {
    const gang = await world.newGang(undefined, {
      charms: [{ key: 'old', name: 'Old', cost: 1, status: 'retired' }],
    });
    const adding = (key) => gang.refusal('POST', '/fighters/ash/charms', { key });
    expect(await adding('nothing')).toBe('422 key: There is no charm "nothing".');
    expect(await adding('old')).toMatch('422 key: Old is retired');
    expect(await gang.refusal('DELETE', '/fighters/ash/charms/old')).toBe(
      '404 ash does not have Old.',
    );
  });
});

describe('a field on fighters', () => {
  test('is set on hiring and by an edit, which leaves the others alone', async () => {
    const gang = await newGang();
    expect(await ashOf(gang)).toMatchObject({ experience: 0, loyal: true, patron: null });
    await gang.act('PATCH', '/fighters/ash', { experience: 4 });
    const edited = await gang.act('PATCH', '/fighters/ash', { name: 'Ash', patron: 'south' });
    expect(edited.summary).toBe('Changed the name and patron of ash');
    expect(await ashOf(gang)).toMatchObject({ experience: 4, patron: 'south' });
    await gang.act('POST', '/fighters', { name: 'Oak', fighterType: 'brute', experience: 9 });
    expect((await gang.read()).fighters.at(-1).experience).toBe(9);
    await expect(world.game.write(remove('houses', 'south'))).rejects.toThrow('in use');
  });

  test('is validated, at its own name', async () => {
    const gang = await newGang();
    const setting = (body) => gang.refusal('PATCH', '/fighters/ash', body);
    expect(await setting({ experience: -1 })).toBe('422 experience: This must be at least 0.');
    expect(await setting({ patron: 'nobody' })).toBe('422 patron: There is no house "nobody".');
  });
});

test('bundles and clones carry fields and holdings', async () => {
  const gang = await newGang(300);
  await gang.act('PATCH', '/fighters/ash', { experience: 4, loyal: false });
  await gang.act('POST', '/fighters/ash/charms', { key: 'bone' });
  await gang.act('POST', '/turfs', { key: 'mill' });
  const { key: clone } = await gang.act('POST', '/clone');
  expect(await world.game.roster(clone)).toMatchObject({
    rating: 110,
    turfs: ['mill'],
    fighters: [{}, { experience: 4, loyal: false, charms: ['bone'] }],
  });

  const bundle = (await world.app.request('GET', '/export')).body;
  expect(await world.game.import(bundle)).toMatchObject({ created: 0, updated: 0 });
  const exported = bundle.rosters.find(({ key }) => key === gang.key);
  await world.game.import({ rosters: [{ ...exported, key: 'twin' }] });
  expect(await world.game.roster('twin')).toEqual({ ...(await gang.read()), key: 'twin' });
  await expect(world.game.import({ rosters: [{ ...exported, turfs: ['bog'] }] })).rejects.toThrow(
    'rosters[0].turfs[0]: There is no turf "bog".',
  );
});
