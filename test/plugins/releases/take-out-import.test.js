import { startApp } from '../../support/app.js';
import { gameOf, SMALL_RULEBOOK } from '../../support/small-rulebook.js';
import { officeOf } from './office.js';

let app, game, office, curator;
beforeAll(async () => {
  app = await startApp({ http: true });
  [game, office] = [gameOf(app), officeOf(app)];
  await game.import({ content: SMALL_RULEBOOK });
});
beforeEach(async () => {
  await game.reset();
  curator = await office.hire('curator');
});
afterAll(() => app.close());

const importSheet = async (sheet) =>
  (await curator.send('POST', '/import?filename=prices.csv', Buffer.from(sheet))).body.draft;
const takeOut = (draft, body = {}, who = curator) =>
  who.send('POST', `/releases/${draft.id}/imports/${draft.import}/take-out`, body);
const changesOf = async ({ id }) => (await office.get(`/releases/${id}/changes`)).items;
const keysIn = async (draft) => (await changesOf(draft)).map(({ key }) => key);
const importsOf = async ({ id }) => (await office.get(`/releases/${id}/imports`)).items;
const costOf = async (key) => (await curator.get(`/content/equipment/${key}`)).cost;

test('taking an import out leaves the draft as it was, whatever the import overwrote', async () => {
  await curator.edit('equipment/rifle', { cost: 33 });
  const id = await curator.draft('equipment/knife', { cost: 16 });
  const before = await changesOf({ id });
  // The knife goes back to its live price, which takes its change out of the draft.
  const draft = await importSheet('Name,Cost\nRifle,40\nKnife,15\nRig,1\nOar,5');
  expect(await importsOf(draft)).toMatchObject([
    { number: draft.import, title: 'Import of prices.csv', importedBy: curator.name, rows: 5 },
  ]);

  expect((await takeOut(draft)).body).toEqual({ takenOut: 5, kept: 0, edited: 0, items: [] });
  expect(await changesOf(draft)).toEqual(before);
  expect(await importsOf(draft)).toEqual([]);
  expect((await takeOut(draft)).status).toBe(404);
});

test('a row that was edited since stays, with what it needs, unless the edit is given up', async () => {
  const draft = await importSheet('Category,Name,Cost\nBoats,Oar,5\nBoats,Mast,9');
  await curator.edit('equipment/oar', { cost: 6 });
  expect((await takeOut(draft)).body).toMatchObject({
    takenOut: 1,
    edited: 1,
    items: [
      { title: 'Oar', reason: 'It was edited after the import.' },
      { title: 'Boats', reason: 'It is needed by “Oar”.' },
    ],
  });
  expect([await costOf('oar'), await costOf('mast')]).toEqual([6, undefined]);

  expect((await takeOut(draft, { discardEdits: true })).body).toMatchObject({ takenOut: 2 });
  expect(await keysIn(draft)).toEqual([]);
});

test('imports that build on one another can be taken out in either order', async () => {
  const first = await importSheet('Category,Name,Cost\nKit,Oar,5\nKit,Rig,51');
  const list = await importSheet('Fighter,Item,Cost\nScout,Oar,3');
  const errata = await importSheet('Name,Cost\nRig,52');
  expect((await takeOut(first)).body).toMatchObject({ takenOut: 0, kept: 2 });
  await takeOut(list);
  await takeOut(errata);
  expect(await costOf('rig')).toBe(51);
  await takeOut(first);
  expect(await keysIn(first)).toEqual([]);
});

test('taking an import out neither hides a conflict nor makes one', async () => {
  await curator.edit('equipment/rifle', { cost: 33 });
  const draft = await importSheet('Name,Cost\nRifle,40\nKnife,20');
  for (const key of ['rifle', 'knife']) {
    await app.request('PATCH', `/content/equipment/${key}`, { body: { cost: 99 } });
  }
  await takeOut(draft);
  const { items } = await office.get(`/releases/${draft.id}/conflicts`);
  expect(items.map(({ key }) => key)).toEqual(['rifle']);
  expect(await costOf('knife')).toBe(99);
});

test('it is an edit: for curators only, it cancels an approval, and ends with publishing', async () => {
  const draft = await importSheet('Name,Cost\nRifle,40');
  const second = await importSheet('Name,Cost\nKnife,20');
  await office.approve(draft.id);
  expect((await takeOut(second, {}, await office.hire('support'))).status).toBe(403);
  await takeOut(second);
  expect((await office.release(draft.id)).status).toBe('draft');
  await office.publish(draft.id);
  expect((await takeOut(draft)).status).toBe(409);
  expect(await importsOf(draft)).toEqual([]);
});
