import { browserTests, openBrowser, openPage } from '../support/browser.js';
import { startServer } from '../support/server.js';

// The one browser test of the everyday run. The others are in `test:slow`.
browserTests('the built product in a browser', () => {
  let server, browser;
  beforeAll(async () => {
    [server, browser] = await Promise.all([startServer({ sample: true }), openBrowser()]);
  });
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));

  test('support signs in, and opens a roster of the sample', async () => {
    const { username, password } = await server.createUser('support');
    const page = await openPage(browser, server);
    await page.goto('/admin');
    await page.getByLabel('Username').fill(username);
    await page.getByLabel('Password').fill(password);
    await page.getByRole('button', { name: 'Sign in' }).click();
    await page.getByRole('navigation', { name: 'Main' }).waitFor();

    await page.goto('/admin/resources/rosters');
    await page.getByRole('link', { name: 'The Ember Shift' }).click();
    await page.getByRole('heading', { level: 1, name: 'The Ember Shift' }).waitFor();
    const { rating } = (await server.request('GET', '/rosters/the-ember-shift')).body;
    await page.getByText(`${rating}¢`).first().waitFor();
  });
});
