import { accessibilityProblems, browserTests, openBrowser } from '../../../support/browser.js';
import { signIn } from '../../../support/browser.js';
import { openSession } from '../../../support/back-office.js';
import { startServer } from '../../../support/server.js';

const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index + 100));
const type = (key, name, house) => ({ key, name, house, category: 'GANGER', baseCost: 10 });
const roster = (key, name, state, fighters) => ({
  ...{ key, name, state, house: 'zenith' },
  fighters: fighters.map((fighter) => ({ fighterType: 'zealot', ...fighter })),
});

/** The roster's own type sorts after very many others, by name and by key. */
const BUNDLE = {
  format: 'musterbook/1',
  content: {
    houses: [
      { key: 'zenith', name: 'Zenith' },
      { key: 'amber', name: 'Amber' },
    ],
    fighterTypes: [
      type('zealot', 'Zealot', 'zenith'),
      ...numbered(70, (n) => type(`agent-${n}`, `Agent ${n}`, null)),
      ...numbered(70, (n) => type(`archer-${n}`, `Archer ${n}`, 'amber')),
    ],
  },
  rosters: [
    roster('noon', 'High Noon', 'campaign', [
      ...numbered(30, (n) => ({ key: `hand-${n}`, name: `Hand ${n}` })),
      { key: 'quill', name: 'Quillon', state: 'recovery' },
      { key: 'sedge', name: 'Sedge', state: 'recovery' },
      { key: 'gone', name: 'Gone', state: 'recovery', archived: true },
    ]),
    roster('dusk', 'Long Dusk', 'retired', [{ key: 'yew', name: 'Yew', state: 'recovery' }]),
  ],
};

browserTests('a moderator’s day with fighters', () => {
  let server, browser, page, dialog;
  beforeAll(async () => {
    [server, browser] = await Promise.all([startServer(), openBrowser()]);
    const imported = await server.request('POST', '/import', { body: BUNDLE });
    expect(imported).toMatchObject({ status: 200 });
    page = await signIn(browser, server, 'moderator');
    dialog = page.getByRole('dialog');
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  const button = (name, scope = page) => scope.getByRole('button', { name, exact: true });
  const hasFocus = (locator) => locator.and(page.locator(':focus')).waitFor();

  test('the list is narrowed by status, roster, house, type and name', async () => {
    const support = await openSession(server, 'support');
    async function names(query) {
      const { body } = await support.request(
        'GET',
        `/resources/roster-fighters/actions/list?${query}`,
      );
      expect(body.total).toBe(body.records.length);
      return body.records.map(({ title }) => title).sort();
    }
    expect(await names('filters.status=recovery')).toEqual(['Quillon', 'Sedge', 'Yew']);
    expect(await names('filters.roster=dusk&filters.fighterType=zealot')).toEqual(['Yew']);
    expect(await names('filters.rosterStatus=retired')).toEqual(['Yew']);
    expect(await names('filters.house=amber')).toEqual([]);
    expect(await names('search=QUÍL')).toEqual(['Quillon']);
    expect(await names('search=%25')).toEqual([]);
    const stranger = await support.request('GET', '/resources/roster-fighters/records/x/show');
    expect(stranger.status).toBe(404);
  });

  test('a bulk change names those who cannot move, and skips them if told to', async () => {
    await page.getByRole('link', { name: 'Fighters', exact: true }).click();
    await page.getByLabel('Status', { exact: true }).selectOption('recovery');
    await page.getByText('1–3 of 3').waitFor();
    await page.getByLabel('Select all on this page').check();
    await button('Change status').click();
    await hasFocus(dialog.getByLabel('Change', { exact: true }));
    await dialog.getByLabel('Change', { exact: true }).selectOption('returnToDuty');
    await dialog.getByText(/^1 of the 3 cannot/).waitFor();
    await dialog.getByText(/Yew of Long Dusk: .*retired/).waitFor();
    expect(await button('Return to duty', dialog).isDisabled()).toBe(true);
    expect(await accessibilityProblems(page)).toEqual([]);

    await dialog.getByLabel('Skip that one, and change the other 2').check();
    await dialog.getByRole('table').waitFor();
    expect(await dialog.getByRole('row', { name: 'High Noon' }).count()).toBe(1);
    await button('Return to duty', dialog).click();
    await page.getByText('2 of 3 fighters are now “Active”.').waitFor();
    await page.getByText('1–1 of 1').waitFor();
  });

  test('a toast goes with the page, and a fighter’s link leads to its line', async () => {
    await page.getByRole('link', { name: 'Yew' }).click();
    await hasFocus(page.getByRole('listitem', { name: 'Yew' }));
    expect(await page.locator('.toast').textContent()).toBe('');

    await page.getByLabel('Find anything').fill('quillon');
    await page.getByRole('option', { name: 'Quillon Fighter of High Noon' }).click();
    const line = page.getByRole('listitem', { name: 'Quillon' });
    await hasFocus(line);
    const { y } = await line.boundingBox();
    expect(y > 0 && y < page.viewportSize().height).toBe(true);
  });

  test('hiring lists the roster’s own house first, and says when a list is cut', async () => {
    await button('Hire a fighter').click();
    await hasFocus(dialog.getByLabel('Name', { exact: true }));
    const options = dialog.getByRole('option');
    const cut = options.filter({ hasText: 'There are more than these' });
    await dialog.getByRole('combobox', { name: 'Type', exact: true }).click();
    for (const name of ['Zealot', 'Agent 169', 'Archer 100']) {
      await options.filter({ hasText: name }).waitFor();
    }
    expect(await options.first().textContent()).toMatch(/^Zealot/);
    await cut.waitFor();

    await page.keyboard.type('archer 169');
    await options.filter({ hasText: 'Archer 169' }).waitFor();
    await cut.waitFor({ state: 'detached' });
    await page.keyboard.press('Enter');

    await dialog.getByRole('combobox', { name: 'Legacy type' }).click();
    await cut.waitFor();
  });

  test('the rosters are read on a phone without scrolling sideways', async () => {
    await page.setViewportSize({ width: 390, height: 800 });
    await page.goto('/admin/resources/rosters');
    const title = await page.getByRole('link', { name: 'High Noon' }).boundingBox();
    expect(title.height).toBeLessThan(30);
    const overflow = await page
      .locator('html, .table-scroll')
      .evaluateAll((all) => all.map((one) => one.scrollWidth - one.clientWidth));
    expect(overflow).toEqual([0, 0]);
    expect(await accessibilityProblems(page)).toEqual([]);
  });

  test('an admin’s sidebar fits 800 pixels, and leads to every section', async () => {
    const viewport = { width: 1280, height: 800 };
    const admin = await signIn(browser, server, 'admin', { viewport });
    const links = admin.locator('.sidebar-links');
    expect(await links.evaluate((one) => one.scrollHeight - one.clientHeight)).toBe(0);

    const { navigation } = await (await admin.request.get('/admin/v1/session')).json();
    const reached = navigation
      .flatMap(({ entries }) => entries)
      .flatMap((entry) => entry.tabs ?? entry)
      .map(({ to }) => to);
    const { sections } = await server.app.plugins.content.rulebook();
    const lists = sections.names.map((name) => `/admin/resources/${name}`);
    expect(reached).toEqual(expect.arrayContaining(lists));
  });
});
