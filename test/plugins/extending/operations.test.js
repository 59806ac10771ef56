import { defineOperation, fields } from 'musterbook';
import { startApp } from '../../support/app.js';
import { gangTests } from '../operations/gang.js';

const outfit = defineOperation({
  name: 'outfit',
  label: 'Outfit',
  on: 'fighter',
  fields: { kit: fields.references('Kit', { section: 'equipment', required: true }) },
  async apply(edit, { fighter, kit }) {
    for (const equipment of kit) await edit.run({ operation: 'buy', fighter, equipment });
    return { summary: `Outfitted ${edit.fighter(fighter).name}` };
  },
});
const cheat = defineOperation({
  name: 'cheat',
  label: 'Cheat',
  on: 'roster',
  apply(edit) {
    edit.roster.credits += 100;
    return { summary: 'Cheated' };
  },
});

const heard = [];
let refuses = false;
const plugin = (_kernel, { operations, facts, releases }) => ({
  name: 'outfitter',
  operations: [outfit, cheat],
  hooks: [
    operations.afterOperation.on(() => {
      if (refuses) throw new Error('No.');
    }),
    operations.afterOperation.onCommit(({ kind, delta }) => heard.push([kind, delta.credits])),
    facts.afterRepricing.onCommit(({ rosters }) => heard.push(['repriced', rosters])),
    releases.afterTransition.onCommit(({ release, to }) => heard.push([release.name, to])),
  ],
});

const world = gangTests({ plugins: [plugin] });
const KIT = { kit: ['knife', 'rifle'] };
afterEach(() => void (refuses = false));

test('a plugin’s operation has a route, a dry run, a ledger kind and an undo, and pays by the law', async () => {
  const gang = await world.newGang(100);
  const before = await gang.read();
  const dry = await gang.act('POST', '/fighters/ash/outfit?dryRun=true', KIT);
  expect(await gang.read()).toEqual(before);
  expect(await gang.act('POST', '/fighters/ash/outfit', KIT)).toEqual(dry);
  expect((await gang.read('/ledger?kind=outfit')).items).toMatchObject([
    { summary: 'Outfitted ash', delta: { rating: 45, credits: -45 } },
  ]);
  expect(await gang.refusal('POST', '/fighters/ash/outfit', KIT)).toMatch('409 That takes 45¢');
  await gang.undo();
  expect(await gang.read()).toEqual(before);
});

test('it takes its place in a batch, and its input is checked', async () => {
  const gang = await world.newGang();
  const hire = { operation: 'hire', key: 'oak', name: 'Oak', fighterType: 'brute' };
  const batch = (kit) => ({ operations: [hire, outfit.request({ fighter: 'oak', kit })] });
  expect(await gang.refusal('POST', '/operations', batch(['laser']))).toBe(
    '422 operations[1].kit[0]: There is no equipment "laser".',
  );
  expect((await gang.act('POST', '/operations', batch(['knife']))).roster.rating).toBe(125);
});

test('it cannot change the roster behind the checks', async () => {
  const gang = await world.newGang(100);
  expect(await gang.refusal('POST', '/cheat')).toMatch('500');
});

test('listeners hear of operations, repricings and releases, once those have committed', async () => {
  const gang = await world.newGang(200);
  heard.length = 0;
  await gang.act('POST', '/fighters/ash/assignments?dryRun=true', { equipment: 'rig' });
  await gang.buy('rig');
  await world.reprice('equipment', 'rig', { cost: 51 });
  const call = async (path, body) => (await world.app.request('POST', path, { body })).body;
  const { id } = await call('/releases', { name: 'Errata' });
  await call(`/releases/${id}/transitions`, { to: 'discarded' });
  expect(heard).toMatchObject([
    ['buy', -50],
    ['repriced', [{ key: gang.key, delta: { rating: 1 } }]],
    ['Errata', 'discarded'],
  ]);
});

test('a listener inside the transaction undoes the operation by throwing', async () => {
  const gang = await world.newGang(200);
  refuses = true;
  expect(await gang.refusal('POST', '/credits', { amount: 5 })).toMatch('500');
});

test.each([
  [{ operations: [{ ...cheat, name: 'buy' }] }, 'There is already an operation "buy"'],
  [{ operations: [{ ...cheat, on: 'gang' }] }, 'is not well described. on:'],
  [{ operations: [{ ...cheat, name: 'transitions' }] }, 'POST /rosters/:roster/transitions'],
  [{ fields: { fighters: { archived: fields.boolean('Gone') } } }, 'already have "archived"'],
  [{ operation: [cheat] }, 'has a member "operation" that nothing reads'],
])('a plugin with %j stops the start', async (members, remedy) => {
  const starting = startApp({ http: true, plugins: [() => ({ name: 'odd', ...members })] });
  await expect(starting).rejects.toThrow(remedy);
});
