import { put } from '../../../../plugins/content/index.js';
import { accessibilityProblems, browserTests } from '../../../support/browser.js';
import { openBrowser, signIn } from '../../../support/browser.js';
import { startServer } from '../../../support/server.js';
import { until } from '../../../support/until.js';

browserTests('merging', () => {
  let server, browser;
  beforeAll(async () => {
    [server, browser] = await Promise.all([startServer({ sample: true }), openBrowser()]);
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  test('content health offers to merge a lookalike, and its holder’s history says so', async () => {
    const { row } = put('equipment', {
      key: 'scatterguns',
      name: 'Scatterguns',
      category: 'rifles',
      cost: 45,
    });
    const ROSTER = '/rosters/the-ember-shift';
    await server.request('POST', '/content/equipment', { body: row });
    await server.request('POST', `${ROSTER}/fighters/soot/assignments`, {
      body: { equipment: row.key, price: 0 },
    });

    const page = await signIn(browser, server, 'admin');
    await page.goto(`${server.url}/admin/pages/content-health`);
    await page.getByRole('button', { name: 'Merge Scatterguns' }).click();
    const dialog = page.getByRole('dialog');
    await dialog.getByText('Scatterguns: merged into Scattergun').waitFor();
    await dialog.getByText('is held by 1 roster').waitFor();
    await dialog.getByText('Effect on rosters').waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);
    await dialog.getByRole('button', { name: 'Merge', exact: true }).click();
    await page.getByRole('heading', { level: 1, name: 'Scattergun' }).waitFor();

    await page.goto(`${server.url}/admin/resources/equipment/records/scatterguns/show`);
    await page.getByText('This duplicate has been merged.').waitFor();
    await until(async () => !(await server.request('GET', ROSTER)).body.dirty);
    await page.goto(
      `${server.url}/admin/resources/rosters/records/the-ember-shift/show?view=history`,
    );
    await page.getByText('Scatterguns was merged into Scattergun').first().waitFor();
  });
});
