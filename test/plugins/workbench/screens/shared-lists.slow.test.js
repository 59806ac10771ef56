import { put } from '../../../../plugins/content/index.js';
import {
  accessibilityProblems,
  browserTests,
  openBrowser,
  pick,
} from '../../../support/browser.js';
import { signIn } from '../../../support/browser.js';
import { startServer } from '../../../support/server.js';
import { gameOf } from '../../../support/small-rulebook.js';

browserTests('shared lists', () => {
  let server, browser, page;
  beforeAll(async () => {
    [server, browser] = await Promise.all([startServer({ sample: true }), openBrowser()]);
    page = await signIn(browser, server, 'curator');
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  const main = () => page.getByRole('main');
  const dialog = () => page.getByRole('dialog');
  const press = (name, scope = main()) => scope.getByRole('button', { name, exact: true }).click();
  const follow = (name, scope = main()) => scope.getByRole('link', { name, exact: true }).click();
  const see = (text, scope = page) => scope.getByText(text).first().waitFor();
  const table = (name) => main().getByRole('table', { name, exact: true });
  const expectAccessible = async () => expect(await accessibilityProblems(page)).toEqual([]);
  const cells = (name) =>
    main()
      .getByRole('row')
      .filter({ has: page.getByTitle(name, { exact: true }) })
      .getByRole('gridcell');

  test('a curator enters a list once, and its fighter types inherit it', async () => {
    await page.goto('/admin/resources/sharedLists/actions/new');
    await main().getByLabel('Name', { exact: true }).fill('Guild stores');
    await press('Save');
    await press('Choose fighter types');
    for (const type of ['Stoker', 'Ash Runner']) await pick(dialog(), 'Fighter types', type);
    await see('2 changes', dialog());
    await press('Save', dialog());
    await see('Ash Runner', table('Used by'));

    await press('Add an entry');
    await pick(main(), 'Accessory', 'Muffler');
    await main().getByLabel('Cost', { exact: true }).fill('15');
    await press('Save');
    await see('Muffler', table('Entries'));

    await follow('Price matrix');
    await main().getByLabel('Find a row').fill('scattergun');
    await cells('Scattergun').first().click();
    await page.keyboard.type('28');
    await page.keyboard.press('Control+Enter');
    expect(await cells('Scattergun').allTextContents()).toEqual([
      '28¢, unsaved',
      '28¢, from Guild stores',
      '30¢, instead of 28¢ from Guild stores',
    ]);
    await see('is used by Ash Runner, Stoker');
    await expectAccessible();
    await press('Review and save');
    await see('Scattergun on Guild stores: added at 28¢', dialog());
    await press('Save', dialog());

    await follow('Open the list');
    await see('1 price of its own', table('Used by'));
    await expectAccessible();
    await follow('Stoker (Cinder Guild)', table('Used by'));
    await see('its own 30¢', table('From its shared lists'));
    await expectAccessible();
  });

  test('in the matrix, a part whose item is filtered away says whose it is', async () => {
    await page.goto('/admin/pages/price-matrix/saltmarch');
    await main().getByLabel('Only what is on a list').check();
    await main()
      .getByRole('rowheader', { name: /^.+: Heat lining/ })
      .waitFor();
    await main()
      .getByRole('rowheader', { name: /^Salt shot/ })
      .waitFor();
  });

  test('equipment is added to one list after another on its own page', async () => {
    await page.goto('/admin/resources/equipment/records/rock-drill/show');
    await press('Add to a list');
    for (const list of ['Guild stores', 'Ship’s locker']) {
      await pick(main(), 'Shared list', list);
      await press('Save and add another');
      await see(list, table('On shared lists'));
    }
    await press('Cancel');
  });

  test('content health turns identical rows into a list, and no roster moves', async () => {
    const rows = ['sawbones', 'slag-hound'].flatMap((fighterType) =>
      ['boot-knife', 'filter-mask'].map((equipment) => ({ fighterType, equipment, cost: 5 })),
    );
    await gameOf(server.app).write(...rows.map((row) => put('equipmentListItems', row)));
    await page.goto('/admin/pages/content-health');
    await press('Share the list of Sawbones');
    await dialog().getByLabel('Name of the shared list').fill('Camp kit');
    await see('Camp kit: added', dialog());
    await see('No roster would move', dialog());
    await press('Save to draft', dialog());
    await see('Slag Hound', table('Used by'));
    await see('Filter mask', table('Entries'));
  });
});
