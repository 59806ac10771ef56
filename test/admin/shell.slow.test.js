import { fileURLToPath } from 'node:url';
import {
  accessibilityProblems,
  browserTests,
  openBrowser,
  openPage,
  pick,
  signIn,
  takeFaults,
} from '../support/browser.js';
import { startServer } from '../support/server.js';

browserTests('the back office in a browser', () => {
  let server, browser, page;
  beforeAll(async () => {
    const cwd = fileURLToPath(new URL('library-plugin', import.meta.url));
    [server, browser] = await Promise.all([startServer({ cwd }), openBrowser()]);
    await server.app.database.rows(`INSERT INTO shelves (name) VALUES ('Top'), ('Bottom')`);
    page = await signIn(browser, server, 'admin');
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  const click = (role, name, scope = page) => scope.getByRole(role, { name, exact: true }).click();
  const follow = (name) => click('link', name, page.getByRole('navigation', { name: 'Main' }));

  test('a new account signs in with the keyboard, changes its password, and signs out', async () => {
    await follow('Accounts');
    await click('button', 'New account');
    await page.getByLabel('Username').fill('helpdesk');
    await page.getByLabel('Role').selectOption('Support');
    expect(await accessibilityProblems(page)).toEqual([]);
    await click('button', 'Create');
    const password = await page.locator('.secret').textContent();
    await click('button', 'Done');

    const visitor = await openPage(browser, server, { viewport: { width: 768, height: 1024 } });
    await visitor.goto('/admin/pages/users');
    expect(await accessibilityProblems(visitor)).toEqual([]);
    await visitor.getByLabel('Username').fill('helpdesk');
    await visitor.keyboard.press('Tab');
    await visitor.keyboard.type(`${password}\n`);
    await visitor.getByText('may not be open to the support role').waitFor();
    await click('button', 'Menu', visitor);
    await visitor.getByRole('link', { name: 'Books' }).waitFor();
    expect(await visitor.getByRole('link', { name: 'Accounts' }).count()).toBe(0);

    await visitor.getByRole('link', { name: 'helpdesk' }).click();
    await visitor.getByLabel('Current password').fill(password);
    await visitor.getByLabel('New password', { exact: true }).fill('a much longer phrase');
    await visitor.getByLabel('New password again').fill('a much longer phrase');
    await click('button', 'Change password', visitor);
    await visitor.getByText('Your password has been changed.').waitFor();
    await click('button', 'Menu', visitor);
    await click('button', 'Sign out', visitor);
    await visitor.getByRole('heading', { name: 'Sign in' }).waitFor();
    await visitor.close();
  });

  test('a form keeps what was typed, warns before losing it, and saves a double click once', async () => {
    await follow('Books');
    await page.getByText('Add a book.').waitFor();
    await click('link', 'New book');
    await page.getByLabel('Title').fill('<b>Tides</b>');
    await pick(page, 'Shelf', 'Bottom');
    await page.getByLabel('Price').fill('1o');
    await click('button', 'Save');
    await page.locator('[data-field=price]').getByText('Enter a whole number.').waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);

    for (const leave of [() => follow('Home'), () => page.evaluate(() => history.back())]) {
      const asked = page.waitForEvent('dialog').then((dialog) => dialog.dismiss());
      await Promise.all([asked, leave()]);
      await page.waitForURL('**/actions/new');
      expect(await page.getByLabel('Price').inputValue()).toBe('1o');
    }

    await page.getByLabel('Price').fill('10');
    await page.getByRole('button', { name: 'Save' }).dblclick();
    await page.getByRole('heading', { name: '<b>Tides</b>' }).waitFor();
    expect(await server.app.database.rows('SELECT price, shelf_id FROM books')).toEqual([
      { price: 10, shelf_id: 2 },
    ]);
  });

  test("a user's plugin fills a slot and acts on a filtered selection", async () => {
    await server.app.database.rows(`INSERT INTO books (title, shelf_id) VALUES ('A', 1), ('B', 1)`);
    await page.getByText('The library is open until six.').waitFor();
    await follow('Books');
    await pick(page, 'Shelf', 'Top');
    await page.getByText('1–2 of 2').waitFor();
    await page.getByLabel('Select all on this page').check();
    expect(await accessibilityProblems(page)).toEqual([]);
    await click('button', 'Tally');
    expect(await page.getByRole('dialog').textContent()).toContain('A and B');
    await page.keyboard.press('Escape');
  });

  test('a token works until it is revoked', async () => {
    await follow('API tokens');
    await click('button', 'New token');
    await page.getByLabel('Name').fill('players');
    await click('button', 'Create');
    const headers = { Authorization: `Bearer ${await page.locator('.secret').textContent()}` };
    await click('button', 'Done');
    expect((await server.request('GET', '/status', { role: null, headers })).status).toBe(200);
    await click('button', 'Revoke: players');
    await click('button', 'Revoke');
    await page.getByText('Revoked').waitFor();
    expect((await server.request('GET', '/status', { role: null, headers })).status).toBe(401);
  });

  test('the home page reports on the workers, and says what to do first', async () => {
    await follow('Home');
    await page.getByRole('link', { name: 'Add a house' }).waitFor();
    await page.getByText('Healthy', { exact: true }).waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);
  });

  test('a console error and an unlabelled field would both be noticed', async () => {
    await page.evaluate(() => {
      console.error('On purpose');
      document.querySelector('main').append(document.createElement('input'));
    });
    expect(await accessibilityProblems(page)).toEqual([expect.stringMatching(/^label:/)]);
    expect(takeFaults()).toEqual(['Console: On purpose']);
  });
});
