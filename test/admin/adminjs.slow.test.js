import { fileURLToPath } from 'node:url';
import { openSession } from '../support/back-office.js';
import { accessibilityProblems, browserTests, openBrowser, signIn } from '../support/browser.js';
import { startServer } from '../support/server.js';

let server, admin, curator, support, override;

beforeAll(async () => {
  const cwd = fileURLToPath(new URL('adminjs-plugin', import.meta.url));
  server = await startServer({ cwd, sample: true });
  admin = await openSession(server, 'admin');
  curator = await openSession(server, 'curator');
  support = await openSession(server, 'support');
  [override] = (await server.app.plugins.content.rulebook()).houseOverrides;
});
afterAll(() => server.stop());

const rows = (sql, ...values) => server.app.database.rows(sql, values);
const rumour = async (id) => (await rows('SELECT * FROM rumours WHERE id = $1', id))[0];
const logOf = (id) => rows('SELECT * FROM logs WHERE record_id = $1 ORDER BY id', String(id));

async function addRumour(title, { heat = 1, details = null, informant = 'hidden-mole' } = {}) {
  const sql =
    'INSERT INTO rumours (title, heat, details, informant) VALUES ($1, $2, $3, $4) RETURNING id';
  return (await rows(sql, title, heat, details, informant))[0].id;
}

test('an option without effect is logged once, at start', () => {
  const lines = server.output.stderr.split('\n').filter((line) => line.includes('confirm'));
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { level: 'warn', msg: 'The back office ignores "icon" on the action "confirm" of "rumours".' },
  ]);
});

browserTests('AdminJS in a browser', () => {
  let browser, page;
  beforeAll(async () => {
    browser = await openBrowser();
    page = await signIn(browser, server, curator.user);
  });
  afterAll(() => browser.close());

  const click = (role, name, scope = page) => scope.getByRole(role, { name, exact: true }).click();
  const open = (id, action = 'show') =>
    page.goto(`/admin/resources/rumours/records/${id}/${action}`);

  test('the logger records a curator’s edit of a house price, and shows it', async () => {
    await page.goto(`/admin/resources/houseOverrides/records/${override.key}/edit`);
    await page.getByText('Your next change to the rulebook opens a draft.').waitFor();
    await page.getByLabel('Cost').fill('13');
    await click('button', 'Save');
    await page.locator('[data-field=cost]').getByText('Unlucky.').waitFor();
    await page.getByLabel('Cost').fill('77');
    await click('button', 'Save');
    await page.getByText('It is in your draft').waitFor();

    await click('link', 'Edit log');
    await page.getByRole('cell', { name: 'houseOverrides' }).waitFor();
    await page.locator(`td a[href$="${override.key}/show"]`).waitFor();
    await click('link', 'curator', page.getByRole('table'));
    await page.getByRole('row', { name: `cost ${override.cost} 77` }).waitFor();
    const [entry, ...others] = await logOf(override.key);
    expect([JSON.parse(entry.difference), others]).toEqual([
      { cost: { before: override.cost, after: 77 } },
      [],
    ]);
    const live = await server.app.plugins.content.rulebook();
    expect(live.houseOverrides.get(override.key).cost).toBe(override.cost);
  });

  test('a record action asks its guard, runs its handler and shows its notice', async () => {
    const id = await addRumour('The well is dry');
    await open(id);
    await page.getByText('1 degrees').waitFor();
    await click('button', 'Confirm');
    await page.getByText('Is it really true?').waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);
    await click('button', 'Confirm', page.getByRole('dialog'));
    await page.getByText('Confirmed by curator: it is true.').waitFor();
    await page.getByRole('button', { name: 'Confirm' }).waitFor({ state: 'detached' });
    expect((await rumour(id)).confirmed).toBe(true);
  });

  test('deleting content asks a plugin’s guard, and never claims to be final', async () => {
    const dialog = page.getByRole('dialog');
    await page.goto(`/admin/resources/houseOverrides/records/${override.key}/show`);
    await click('button', 'Delete');
    await dialog.getByText('Has the house agreed?').waitFor();

    await page.goto('/admin/resources/houses?search=saltmarch');
    await page.getByLabel('Select Saltmarch').check();
    await click('button', 'Delete');
    await dialog.getByText('1 row is in use, and cannot be deleted.').waitFor();

    const { body } = await curator.request('GET', '/session');
    const deletions = body.resources
      .find(({ id }) => id === 'houses')
      .actions.filter(({ label }) => label === 'Delete');
    expect(deletions).toHaveLength(2);
    expect(JSON.stringify(deletions)).not.toContain('cannot be undone');
  });

  test('support can use neither', async () => {
    const id = await addRumour('The gate is open');
    const visitor = await signIn(browser, server, support.user);
    expect(await visitor.getByRole('link', { name: 'Edit log' }).count()).toBe(0);
    await visitor.goto(`/admin/resources/rumours/records/${id}/show`);
    await visitor.getByText('1 degrees').waitFor();
    expect(await visitor.getByRole('button', { name: 'Confirm' }).count()).toBe(0);
    for (const path of ['Log', `rumours/records/${id}/confirm`]) {
      await visitor.goto(`/admin/resources/${path}`);
      await visitor.getByText('may not be open to the support role').waitFor();
    }
    await visitor.close();
    for (const root of ['v1', 'api']) {
      const answers = [
        await support.request('GET', '/resources/Log/actions/list', { root }),
        await support.request('POST', `/resources/rumours/records/${id}/confirm`, { root }),
      ];
      expect(answers.map(({ status }) => status)).toEqual([403, 403]);
    }
  });

  test('a property’s component edits in the form, and bulk actions run on a selection', async () => {
    await page.goto('/admin/resources/rumours/actions/new');
    await page.getByLabel('Title').fill('Wolves ahead');
    await page.getByLabel('Heat in degrees').fill('4');
    await click('button', 'Save');
    await page.getByText('4 degrees').waitFor();

    await page.goto('/admin/resources/rumours?search=wolves');
    await page.getByLabel('Select Wolves ahead').check();
    await click('button', 'Fan');
    await page.getByText('The flames rise.').waitFor();
    await page.getByText('5 degrees').waitFor();
    await click('button', 'Delete');
    await click('button', 'Delete', page.getByRole('dialog'));
    await page
      .getByText('Nothing matches')
      .or(page.getByText('Deleted 1 record.'))
      .first()
      .waitFor();
    const logged = await rows(
      `SELECT action FROM logs WHERE record_title = 'Wolves ahead' ORDER BY id`,
    );
    expect(logged).toEqual([{ action: 'new' }, { action: 'bulkDelete' }]);
  });

  test('useRecord shows errors at their fields, and saves without harming JSON', async () => {
    const details = { 'a.b': [], 2024: { count: 3, sure: true } };
    const id = await addRumour('Old tale', { details, heat: null });
    await open(id, 'retell');
    await page.getByLabel('Title').fill('');
    await page.getByLabel('Title').blur();
    await click('button', 'Spread it');
    await page.getByText('This is required.', { exact: true }).waitFor();
    await page.getByLabel('Title').fill('New tale');
    await page.getByLabel('Title').blur();
    await click('button', 'Spread it');
    await page.getByText('Saved.').waitFor();
    expect(await rumour(id)).toMatchObject({ title: 'New tale', heat: null, details });
  });

  test('a component has ApiClient, the user, notices, translations and our theme', async () => {
    await addRumour('Rats in the cellar');
    await page.goto('/admin/resources/rumours');
    await click('link', 'Tally');
    await page.getByText('Well met, curator').waitFor();
    const colours = await page.getByRole('button', { name: 'Ask around' }).evaluate((button) => {
      const own = getComputedStyle(button).backgroundColor;
      button.style.color = 'var(--accent)';
      button.style.transition = 'none';
      return [own, getComputedStyle(button).color];
    });
    expect(colours[0]).toBe(colours[1]);
    await click('button', 'Ask around');
    await page.getByText('curator asked: Rats in the cellar').waitFor();
  });
});

describe.each(['v1', 'api'])('an action at /admin/%s', (root) => {
  const post = (path, body, as = curator, headers = {}) =>
    as.request('POST', `/resources/${path}`, { root, body, headers });
  const bulk = (path, ids, as) =>
    root === 'v1'
      ? post(path, { recordIds: ids.map(String) }, as)
      : post(`${path}?recordIds=${ids}`, {}, as);
  const problemsOf = ({ body }) =>
    body.problems?.map(({ path }) => path) ?? Object.keys(body.record.errors);

  test('is denied without a role, whatever isAccessible says, and isAccessible narrows', async () => {
    expect((await post('rumours/actions/purge')).status).toBe(403);
    expect((await post('rumours/actions/purge', {}, admin)).status).toBe(200);
    const id = await addRumour('Lies', { informant: 'liar' });
    expect((await post(`rumours/records/${id}/confirm`, {}, admin)).status).toBe(403);
  });

  test('changes nothing without the CSRF token, on a GET, or in a dry run', async () => {
    const id = await addRumour('Quiet');
    const confirm = `rumours/records/${id}/confirm`;
    expect((await post(confirm, {}, curator, { 'X-CSRF-Token': '' })).status).toBe(403);
    const got = await curator.request('GET', `/resources/${confirm}`, { root });
    expect(got.status).toBe({ v1: 404, api: 405 }[root]);
    expect((await post(`${confirm}?dryRun=true`)).body.notice.message).toContain('Confirmed');
    expect((await post(`${confirm}?dryrun=true`)).status).toBe(422);
    expect((await post(`rumours/records/${id}/delete?dryRun=true`)).status).toBe(200);
    expect([(await rumour(id)).confirmed, await logOf(id)]).toEqual([false, []]);
  });

  test('on content honours a dry run, and is undone by a hook that throws', async () => {
    const state = async () => [
      (await server.request('GET', `/content/houseOverrides/${override.key}`)).body,
      await rows('SELECT (SELECT count(*) FROM logs) AS logs, count(*) FROM releases'),
    ];
    const before = await state();
    const row = `houseOverrides/records/${override.key}`;
    const tries = [
      await post(`${row}/edit?dryRun=true`, { cost: 5 }, admin),
      await post(`${row}/delete?dryRun=true`, {}, admin),
      await post('houses/actions/new?dryRun=true', { name: 'Tried' }, admin),
    ];
    expect(tries.map(({ body }) => body.notice.type)).toEqual(['success', 'success', 'success']);
    expect((await post(`${row}/edit`, { cost: 666 }, admin)).status).toBe(500);
    expect(await state()).toEqual(before);
  });

  test('that answers with an error changes nothing', async () => {
    const ids = [await addRumour('Mild'), await addRumour('Fierce', { heat: 9 })];
    expect(JSON.stringify(await bulk('rumours/bulk/fan', ids))).toContain('Too hot.');
    expect(JSON.stringify(await bulk('rumours/bulk/fan', [ids[0], 99999]))).toContain(
      'no such rumour',
    );
    expect((await rumour(ids[0])).heat).toBe(1);
  });

  test('neither reads nor writes what is not declared', async () => {
    const id = await addRumour('Secret');
    const get = (path) => curator.request('GET', `/resources/rumours/${path}`, { root });
    const refused = await post(`rumours/records/${id}/edit`, { id: 5000, informant: 'me' });
    expect(problemsOf(refused)).toEqual(['id', 'informant']);
    const answers = [
      await get(`records/${id}/show`),
      await get('actions/list?search=Secret'),
      await get('actions/search?search=Secret'),
      await post(`rumours/records/${id}/edit`, { heat: '' }),
      await curator.request('GET', '/session/resources'),
    ];
    expect(answers.map(({ status }) => status)).toEqual(answers.map(() => 200));
    expect(JSON.stringify(answers)).not.toMatch(/hidden-|informant/);
    expect((await rumour(id)).heat).toBeNull();
    for (const query of ['filters.informant=h', 'sortBy=informant', 'page=-1', 'perPage=5000']) {
      expect(problemsOf(await get(`actions/list?${query}`))).toHaveLength(1);
    }
  });

  test('edits a plugin’s section and an added field, and deletes rows as one change', async () => {
    const add = async (name) => {
      const { body } = await post('drinks/actions/new', { name: `${name} ${root}` }, admin);
      return body.id ?? body.record.id;
    };
    const keys = [await add('Mead'), await add('Grog')];
    const version = async () => (await server.app.plugins.content.rulebook()).version;
    const before = await version();
    expect((await bulk('drinks/bulk/bulkDelete', keys, admin)).body.notice.message).toContain(
      'Deleted 2 rows',
    );
    expect(await version()).toBe(before + 1);
    expect((await logOf(keys[0])).map(({ action }) => action)).toEqual(['new', 'bulkDelete']);

    await post('houses/records/saltmarch/edit', { motto: root }, admin);
    expect((await server.request('GET', '/content/houses/saltmarch')).body.motto).toBe(root);
    expect(
      JSON.stringify(await bulk('houses/bulk/bulkDelete', ['saltmarch'], admin)),
    ).not.toContain('Deleted');
  });
});

describe('a form sent to /admin/api', () => {
  async function send(path, fields) {
    const body = new FormData();
    for (const [name, value] of Object.entries(fields)) body.set(name, value);
    const headers = { 'X-XSRF-Token': curator.csrfToken };
    return (
      await curator.visit(`/api/resources/${path}`, { method: 'POST', body, headers })
    ).json();
  }

  test('may send a whole content row back as text, and an emptied cost is no override', async () => {
    const row = `houseOverrides/records/${override.key}`;
    const { body } = await curator.request('GET', `/resources/${row}/edit`, { root: 'api' });
    const asText = (value) =>
      value === null
        ? '__FORM_VALUE_NULL__'
        : Array.isArray(value)
          ? '__FORM_VALUE_EMPTY_ARRAY__'
          : value;
    const fields = Object.fromEntries(
      Object.entries(body.record.params).map(([name, value]) => [name, asText(value)]),
    );
    expect((await send(`${row}/edit`, { ...fields, cost: '31' })).record.params.cost).toBe(31);
    expect((await send(`${row}/edit`, { ...fields, cost: '' })).record.params.cost).toBeNull();
  });

  test('is refused a file, and cannot make a huge list of a number', async () => {
    const file = await send('rumours/actions/new', { title: new Blob(['x']) });
    expect(file.detail).toBe('title: A file cannot be sent here.');
    const { record } = await send('rumours/actions/new', {
      title: 'Big',
      'details.999999999': 'x',
    });
    expect((await rumour(record.id)).details).toEqual({ 999999999: 'x' });
  });
});
