import { startApp } from '../../support/app.js';
import { browserTests, openBrowser, openPage } from '../../support/browser.js';

browserTests('the API’s reference', () => {
  let app, browser;
  beforeAll(async () => {
    [app, browser] = await Promise.all([startApp({ http: true }), openBrowser()]);
    await app.work((work) => app.plugins.exchange.loadSample(work));
  });
  afterAll(async () => {
    await browser.close();
    await app.close();
  });

  test('sends a request with a token, and asks no other host for anything', async () => {
    const page = await openPage(browser, app);
    await page.goto('/api/docs');
    await page.getByRole('button', { name: 'Authorize' }).click();
    await page.getByLabel('auth-bearer-value').fill(app.tokens.client);
    await page.getByRole('button', { name: 'Apply credentials' }).click();
    await page.getByRole('button', { name: 'Close' }).last().click();

    await page.getByRole('link', { name: 'Rosters', exact: true }).click();
    await page.getByText('Create a roster, with its stash').click();
    const body = page.locator('textarea.body-param__text');
    expect(JSON.parse(await body.inputValue())).toEqual({ name: '', house: '' });
    await body.fill('{"key": "tried", "name": "Tried", "house": "saltmarch"}');
    await page.getByRole('button', { name: 'Execute' }).click();

    await page.locator('.live-responses-table').getByText('"key": "tried"').waitFor();
    expect((await app.request('GET', '/rosters/tried')).body.house).toBe('saltmarch');
  });
});
