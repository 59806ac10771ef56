import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { apiClient } from '../../support/api.js';
import { startApp } from '../../support/app.js';
import { createDatabase } from '../../support/databases.js';
import { run } from '../../support/product.js';

// `npm run fixture:backup` makes these. Once its version is released, one never changes.
const FOLDER = fileURLToPath(new URL('../../fixtures/backups', import.meta.url));
const versions = fs
  .readdirSync(FOLDER)
  .flatMap((name) => /^(.*)\.backup\.gz$/.exec(name)?.[1] ?? []);

describe.each(versions)('the backup made by version %s', (version) => {
  const { token, username, password } = JSON.parse(fs.readFileSync(`${FOLDER}/${version}.json`));
  const isFirst = version === '1.0.0';
  let database, options, app, request;
  const get = async (path) => (await request('GET', path)).body;

  beforeAll(async () => {
    database = await createDatabase({ migrated: false });
    options = { env: { DATABASE_URL: database.url } };
    const restored = await run(['restore', `${FOLDER}/${version}.backup.gz`], options);
    expect(restored).toMatchObject({ code: 0, stderr: '' });
    app = await startApp({ ...options, http: true });
    request = apiClient(app.url, () => token);
  });
  afterAll(async () => {
    await app?.close();
    await database.drop();
  });

  test('opens to its token and its password', async () => {
    expect((await request('GET', '/status')).status).toBe(200);
    const { accounts } = app.plugins;
    const signIn = await accounts.authenticate(username, password, '127.0.0.1');
    expect(await accounts.actorForSession(signIn)).toMatchObject({ role: 'curator' });
  });

  test('has its rosters, with their ledgers and histories', async () => {
    // Ash is 45 + 35 + 8 + 25, and was paid for when the rifle was 30. Birch was 45 + 18 + 7.
    expect(await get('/rosters/owls')).toMatchObject({ rating: 113, credits: 322, dirty: false });
    expect(await get('/rosters/moles')).toMatchObject({ rating: 45 + 60, credits: 0 });
    const [newest] = (await get('/rosters/owls/ledger')).items;
    expect(newest).toMatchObject({ kind: 'recalculation', delta: { rating: 5, credits: 0 } });
    expect(JSON.stringify(newest.causes)).toContain('Published');
    const [death] = (await get('/rosters/owls/fighters/birch/transitions')).items;
    expect(death).toMatchObject({ fromStatus: 'active', toStatus: 'dead' });
  });

  test('has content in every section, its revisions, and releases in each state', async () => {
    const { content } = await get('/export');
    expect(Object.values(content).filter((rows) => rows.length > 0)).toHaveLength(
      isFirst ? 16 : 20,
    );
    expect((await get('/content/equipment/rifle/revisions')).items).toHaveLength(2);
    expect((await get('/releases?limit=5')).items).toMatchObject([
      { name: 'Draft', status: 'draft' },
      { name: 'Discarded', status: 'discarded' },
      { name: 'In review', status: 'in_review' },
      { name: 'Scheduled', status: 'scheduled', publishAt: '2999-01-01T00:00:00.000Z' },
      { name: 'Published', status: 'published' },
    ]);
  });

  if (!isFirst) {
    test('has its shared lists, abilities, limits, merges, comments, events and webhooks', async () => {
      // Fern is 30, 20 for her skill, and 12 from the armoury for what was a dagger.
      expect(await get('/rosters/voles')).toMatchObject({
        rating: 62,
        fighters: expect.arrayContaining([
          expect.objectContaining({ experience: 4, abilities: ['nimble'] }),
        ]),
      });
      expect((await get('/rosters/voles/ledger')).items[0].kind).toBe('merge');
      expect((await get('/rosters/voles/notes')).notes).toMatchObject([{ title: 'Handful' }]);
      const [{ id }] = (await get('/releases?status=in_review')).items;
      expect((await get(`/releases/${id}/comments`)).items).toMatchObject([
        { text: 'Which page?' },
      ]);
      expect((await get('/events')).items.map(({ roster }) => roster)).toContain('owls');
      expect((await get('/webhooks')).items).toMatchObject([{ name: 'App', paused: true }]);
    });
  }

  test('carries on: the release in review is published, and all of it verifies', async () => {
    const [{ id }] = (await get('/releases?status=in_review')).items;
    await request('POST', `/releases/${id}/transitions`, { body: { to: 'publishDirectly' } });
    await app.plugins.facts.recalculateDirty(app.actor());
    expect((await get('/rosters/owls')).rating).toBe(118);
    const verified = await run(['verify'], options);
    expect(verified).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(`${isFirst ? 2 : 3} rosters: 0 wrong`),
    });
  });
});
