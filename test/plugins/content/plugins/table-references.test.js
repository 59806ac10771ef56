import { put } from '../../../../cli/entries/musterbook.js';
import { startApp } from '../../../support/app.js';
import { gameOf, SMALL_RULEBOOK } from '../../../support/small-rulebook.js';
import { officeOf } from '../../releases/office.js';

const TABLES = `
  CREATE TABLE loot_crates (id serial PRIMARY KEY, name text, prize text REFERENCES equipment);
  CREATE TABLE "Odd Debts" (owed text REFERENCES accessories INITIALLY DEFERRED);
  CREATE TABLE likes (id serial PRIMARY KEY, item text REFERENCES equipment ON DELETE CASCADE);
  CREATE TABLE replies (answers integer REFERENCES likes);
  CREATE TABLE turf (id serial PRIMARY KEY, place text, holder text)`;

const loot = () => ({
  name: 'loot',
  migrations: [{ name: 'create', up: (work) => work.rows(TABLES) }],
  references: [
    { table: 'turf', column: 'holder', section: 'houses', label: 'Turfs', titleColumn: 'place' },
  ],
});

let app, office;
beforeEach(async () => {
  app = await startApp({ http: true, plugins: [loot] });
  office = officeOf(app);
  await gameOf(app).import({ content: SMALL_RULEBOOK });
});
afterEach(() => app.close());

const sql = (text) => app.database.rows(text);
const deletion = (row, role) => app.request('DELETE', `/content/${row}`, { role });

test('a foreign key or a declared column shows in where-used, and stops a deletion', async () => {
  await sql(`INSERT INTO loot_crates (name, prize) VALUES ('Old chest', 'knife');
    INSERT INTO "Odd Debts" VALUES ('scope');
    INSERT INTO turf (place, holder) VALUES ('The docks', 'south')`);
  expect((await office.get('/content/equipment/knife/usage')).tables).toEqual([
    {
      table: 'loot_crates',
      label: 'Loot crates',
      count: 1,
      rows: [{ key: '1', title: 'Old chest' }],
    },
  ]);
  for (const [row, words] of [
    ['equipment/knife', 'Knife is in use by Loot crates (Old chest), so retire it instead.'],
    ['accessories/scope', 'Odd Debts (scope)'],
    ['houses/south', 'Turfs (The docks)'],
  ]) {
    for (const role of ['admin', 'curator']) {
      const { status, body } = await deletion(row, role);
      expect([status, body.detail]).toEqual([409, expect.stringContaining(words)]);
    }
  }
  expect((await deletion('accessories/sight')).status).toBe(204);
});

test('a reference made after the approval stops publishing, and names the user', async () => {
  await deletion('equipment/knife', 'curator');
  const [{ id }] = (await office.get('/releases?status=draft')).items;
  await office.approve(id);
  await sql(`INSERT INTO loot_crates (name, prize) VALUES ('Old chest', 'knife')`);
  const body = { to: 'publish' };
  const refused = await app.request('POST', `/releases/${id}/transitions`, { body });
  expect([refused.status, refused.body.detail]).toEqual([
    409,
    expect.stringContaining('Old chest'),
  ]);
});

test('a key that cascades lets the row go, unless the cascade is itself stopped', async () => {
  await sql(`INSERT INTO likes (item) VALUES ('knife'), ('curse'); INSERT INTO replies VALUES (2)`);
  expect((await deletion('equipment/knife')).status).toBe(204);
  const { status, body } = await deletion('equipment/curse');
  expect([status, body.detail]).toEqual([409, expect.stringContaining('replies')]);
});

test('a revert retires a row that a table has come to use, and keeps what that row needs', async () => {
  await gameOf(app).write(
    put('equipmentCategories', { key: 'relics', name: 'Relics' }),
    put('equipment', { key: 'orb', name: 'Orb', category: 'relics', cost: 5 }),
  );
  const [{ id }] = (await office.get('/releases?limit=1')).items;
  await sql(`INSERT INTO loot_crates (name, prize) VALUES ('Old chest', 'orb')`);
  const inverse = (await app.request('POST', `/releases/${id}/revert`)).body.id;
  await office.publish(inverse);
  expect((await office.get(`/releases/${inverse}/leftovers`)).items).toMatchObject([
    { key: 'relics', stays: 'retired' },
    { key: 'orb', stays: 'retired', reason: 'Used by Loot crates (Old chest).' },
  ]);
});
