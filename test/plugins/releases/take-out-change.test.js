import { startApp } from '../../support/app.js';
import { gameOf, SMALL_RULEBOOK, writesOf } from '../../support/small-rulebook.js';

let app;
beforeAll(async () => {
  app = await startApp({ http: true });
  await gameOf(app).write(...writesOf(SMALL_RULEBOOK));
});
afterAll(() => app.close());

const ask = (method, path, body) => app.request(method, path, { role: 'curator', body });

async function draftOf(changes) {
  const { id } = (await ask('POST', '/releases', { name: 'Errata' })).body;
  const path = `/releases/${id}/changes`;
  expect((await ask('POST', path, { changes })).status).toBeLessThan(300);
  const keysAt = async (address) =>
    (await ask('GET', address)).body.items.map(({ key }) => key).sort();
  return {
    path,
    keys: () => keysAt(path),
    dependents: (row) => keysAt(`${path}/${row}/dependents`),
  };
}

const BOW = [
  { section: 'equipmentCategories', row: { key: 'bows', name: 'Bows' } },
  { section: 'equipment', row: { key: 'bow', name: 'Bow', category: 'bows', cost: 5 } },
  { section: 'weaponProfiles', row: { key: 'fire', name: 'Fire', equipment: 'bow', cost: 1 } },
  { section: 'equipmentListItems', row: { fighterType: 'scout', equipment: 'bow', cost: 1 } },
  { section: 'equipment', row: { key: 'knife', name: 'Knife', category: 'kit', cost: 1 } },
];

test('a new row is taken out with all that needs it, and the rest stays', async () => {
  const draft = await draftOf(BOW);
  expect(await draft.dependents('equipmentCategories/bows')).toEqual(['bow', 'fire', 'scout~bow']);
  expect(await draft.dependents('weaponProfiles/fire')).toEqual([]);
  await ask('DELETE', `${draft.path}/equipment/bow?withDependents=true`);
  expect(await draft.keys()).toEqual(['bows', 'knife']);
});

test('unasked, only the change itself goes, and a release that was edited since refuses', async () => {
  const draft = await draftOf(BOW);
  const { revision } = (await ask('GET', `${draft.path}/equipment/bow/dependents`)).body;
  await ask('DELETE', `${draft.path}/equipmentCategories/bows`);
  const late = await ask(
    'DELETE',
    `${draft.path}/equipment/bow?withDependents=true&revision=${revision}`,
  );
  expect(late.status).toBe(409);
  expect(await draft.keys()).toEqual(['bow', 'fire', 'knife', 'scout~bow']);
  expect(await draft.dependents('equipment/knife')).toEqual([]);
});

test('a deleted item and its own rows come back together', async () => {
  const rungs = ['elbow', 'shoulder', 'wrist'].map((key) => ({
    section: 'upgrades',
    key,
    row: null,
  }));
  const draft = await draftOf([...rungs, { section: 'equipment', key: 'arm', row: null }]);
  expect(await draft.dependents('equipment/arm')).toEqual(['elbow', 'shoulder', 'wrist']);
  expect(await draft.dependents('upgrades/wrist')).toEqual(['arm', 'elbow', 'shoulder']);
});
