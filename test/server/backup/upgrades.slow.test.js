import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { apiClient } from '../../support/api.js';
import { createDatabase } from '../../support/databases.js';
import { launch, run } from '../../support/product.js';
import { until } from '../../support/until.js';

// scripts/upgrade-fixture.js makes these, with the released version itself.
const FOLDER = fileURLToPath(new URL('../../fixtures/upgrades', import.meta.url));
const versions = fs.readdirSync(FOLDER).flatMap((name) => /^(.*)\.json\.gz$/.exec(name)?.[1] ?? []);

describe.each(versions)('what version %s left unfinished', (version) => {
  const { tokens, releases, answers, rostersAfterwards } = JSON.parse(
    gunzipSync(fs.readFileSync(`${FOLDER}/${version}.json.gz`)),
    // A label is wording for a screen, which a later version may improve.
    (name, value) => (name === 'label' ? expect.any(String) : value),
  );
  let database, options, web, worker, request;
  const get = async (path, role) => (await request('GET', path, { role })).body;
  const untilClean = () => until(async () => (await get('/status')).dirtyRosters === 0);

  beforeAll(async () => {
    database = await createDatabase({ migrated: false });
    options = { env: { DATABASE_URL: database.url } };
    const restored = await run(['restore', `${FOLDER}/${version}.backup.gz`], options);
    expect(restored).toMatchObject({ code: 0, stderr: '' });
    web = launch(['web'], options);
    request = apiClient(await web.ready(), (role) => tokens[role]);
  });
  afterAll(async () => {
    await Promise.all([web?.stop(), worker?.stop()]);
    await database?.drop();
  });

  test('reads as it did, with its dirty rosters, its drafts and its schedule', async () => {
    const now = {};
    for (const path of Object.keys(answers)) now[path] = await get(path);
    expect(now).toMatchObject(answers);
    expect((await get('/status')).dirtyRosters).toBeGreaterThan(0);
  });

  test('is finished by a worker as that version would have finished it', async () => {
    worker = launch(['worker'], options);
    await until(async () => (await get(`/releases/${releases.overdue}`)).status === 'published');
    await untilClean();
    expect((await get('/rosters')).items).toMatchObject(rostersAfterwards);
    expect((await get(`/releases/${releases.later}`)).status).toBe('scheduled');
  });

  test('takes the curator’s next save in the same draft, which is published and verifies', async () => {
    const as = (role, method, path, body) => request(method, path, { role, body });
    const draft = `/releases/${releases.draft}`;
    const saved = await as('curator', 'PATCH', '/content/equipment/filter-mask', { cost: 24 });
    expect(saved.body.draft.id).toBe(releases.draft);
    expect((await get(`${draft}/conflicts`)).items).toMatchObject([{ key: 'long-rifle' }]);
    await as('curator', 'DELETE', `${draft}/changes/equipment/long-rifle`);
    await as('curator', 'POST', `${draft}/transitions`, { to: 'submit' });
    for (const to of ['approve', 'publish']) {
      expect((await as('moderator', 'POST', `${draft}/transitions`, { to })).status).toBe(201);
    }
    await untilClean();
    expect(await run(['verify'], options)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(' 0 wrong'),
    });
  });
});
