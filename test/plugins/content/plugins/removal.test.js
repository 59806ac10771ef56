import { startApp } from '../../../support/app.js';
import { gameOf, SMALL_RULEBOOK } from '../../../support/small-rulebook.js';
import { officeOf } from '../../releases/office.js';
import { LORE, lore } from './lore.js';

let installed, apps;
beforeEach(async () => {
  apps = [];
  installed = await start({ plugins: [lore] });
  await installed.game.import({ content: SMALL_RULEBOOK });
  await installed.game.import({ content: LORE });
});
afterEach(async () => {
  for (const app of apps.toReversed()) await app.close();
});

/** Each start after the first is on the same data. */
async function start(options) {
  const env = apps[0] && { DATABASE_URL: apps[0].databaseUrl };
  const app = await startApp({ http: true, env, ...options });
  apps.push(app);
  const send = (method, path, body) => app.request(method, path, { body });
  const latest = async () => (await send('GET', '/releases?limit=1')).body.items[0].id;
  const office = officeOf(app);
  const revert = async (id) =>
    office.publish((await send('POST', `/releases/${id}/revert`)).body.id);
  return { ...office, game: gameOf(app), send, latest, revert };
}

const [LAMP] = LORE.equipment;

test('values outlive edits, imports, deletion and reverts made without their plugin', async () => {
  await installed.game.edit('equipment', 'lamp', { cost: 6, weight: 3 });
  const both = await installed.latest();
  const bare = await start();
  expect(await bare.get('/content/equipment/lamp')).not.toHaveProperty('weight');
  expect((await bare.send('GET', '/content/omens')).status).toBe(404);
  expect((await bare.send('PATCH', '/content/equipment/lamp', { weight: 1 })).status).toBe(422);

  await bare.revert(both);
  expect((await bare.send('PATCH', '/content/equipment/lamp', { cost: 8 })).status).toBe(200);
  await bare.game.edit('equipment', 'lamp', { rarity: 'Rare' });
  for (const [path, name] of [
    ['/export', 'all.json'],
    ['/export/equipment', 'equipment.csv'],
  ]) {
    const { bytes } = await bare.send('GET', path);
    expect((await bare.send('POST', `/import?filename=${name}`, bytes)).body.updated).toBe(0);
  }
  await bare.game.import({
    content: { equipment: [{ ...SMALL_RULEBOOK.equipment[0], key: 'lamp' }] },
  });
  await bare.send('DELETE', '/content/equipment/lamp');
  await bare.revert(await bare.latest());

  const back = await start({ plugins: [lore] });
  const lamp = await back.live('equipment', 'lamp');
  expect(lamp).toMatchObject({ ...LAMP, name: 'Knife', cost: 15, weight: 3 });
  expect(lamp).not.toHaveProperty('inactiveFields');
  expect(await installed.live('equipment', 'lamp')).toEqual(lamp);
  expect(await back.live('omens', 'comet')).toMatchObject(LORE.omens[0]);
  expect((await back.get('/content/omens/comet/revisions')).items).toHaveLength(1);
});

test('drafts wait for their plugin, and history reads without it', async () => {
  const imported = await installed.latest();
  const [one, other] = [await installed.hire('curator'), await installed.hire('curator')];
  const ofSection = await one.draft('omens/comet', { cost: 20 });
  await one.edit('equipment/rifle', { cost: 31 });
  const ofField = await other.draft('equipment/lamp', { weight: 7 });

  const bare = await start();
  for (const id of [imported, ofSection, ofField]) {
    for (const page of ['', '/changes', '/conflicts', '/impact', '/notes']) {
      expect((await bare.send('GET', `/releases/${id}${page}`)).status).toBe(200);
    }
  }
  const refused = await bare.send('POST', `/releases/${ofSection}/transitions`, {
    to: 'publishDirectly',
  });
  expect(refused.status).toBeLessThan(500);
  expect(refused.body.detail).toContain('plugin that is not installed');
  const row = { ...SMALL_RULEBOOK.equipment[0], key: 'lamp', name: 'Lantern' };
  await bare.send('POST', `/releases/${ofField}/changes`, {
    changes: [{ section: 'equipment', row }],
  });
  const meanwhile = await (await bare.hire('curator')).draft('houses/north', { name: 'Far North' });

  const back = await start({ plugins: [lore] });
  for (const id of [ofSection, ofField, meanwhile]) await back.publish(id);
  expect((await back.live('omens', 'comet')).cost).toBe(20);
  expect(await back.live('equipment', 'lamp')).toMatchObject({ name: 'Lantern', weight: 7 });
  expect(await back.live('houses', 'north')).toMatchObject({
    name: 'Far North',
    motto: '=Ever on',
  });
});

test('a value that its field no longer takes is kept until the field takes it again', async () => {
  const changed = await start({
    fields: { houses: { motto: { type: 'boolean', label: 'Motto' } } },
  });
  expect((await changed.live('houses', 'north')).motto).toBe(false);
  await changed.send('PATCH', '/content/houses/north', { name: 'Far North' });
  const back = await start({ plugins: [lore] });
  expect(await back.live('houses', 'north')).toMatchObject({
    name: 'Far North',
    motto: '=Ever on',
  });
});
