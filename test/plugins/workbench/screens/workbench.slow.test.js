import { put } from '../../../../plugins/content/index.js';
import { openSession } from '../../../support/back-office.js';
import {
  accessibilityProblems,
  browserTests,
  openBrowser,
  pick,
  signIn,
} from '../../../support/browser.js';
import { startServer } from '../../../support/server.js';
import { costsOf } from '../workbench.js';

browserTests('the workbench', () => {
  let server, browser, page, curator;
  beforeAll(async () => {
    [server, browser] = await Promise.all([startServer({ sample: true }), openBrowser()]);
    const user = await server.createUser('curator');
    page = await signIn(browser, server, user, {
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    curator = await openSession(server, user);
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  const main = () => page.getByRole('main');
  const dialog = () => page.getByRole('dialog');
  const press = (name, scope = main()) => scope.getByRole('button', { name, exact: true }).click();
  const follow = (name, scope = main()) => scope.getByRole('link', { name, exact: true }).click();
  const field = (label, scope = main()) => scope.getByLabel(label, { exact: true });
  const see = (text, scope = page) => scope.getByText(text).first().waitFor();
  const heading = (name) => page.getByRole('heading', { level: 1, name }).waitFor();
  const expectAccessible = async () => expect(await accessibilityProblems(page)).toEqual([]);

  async function keys(...names) {
    for (const name of names) await page.keyboard.press(name);
  }

  async function find(text, title = text) {
    await keys('Control+k');
    await page.keyboard.type(text);
    await keys('Enter');
    await heading(title);
  }

  async function paste(text) {
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await keys('Control+v');
  }

  const gridRow = (name) =>
    main()
      .getByRole('row')
      .filter({ has: page.getByTitle(name, { exact: true }) });
  const cells = (name) => gridRow(name).getByRole('gridcell');

  async function saveAndAddAnother(title) {
    await press('Save and add another');
    await see(`Saved ${title}`);
  }

  test('a curator enters a house, three fighter types, five weapons and their list prices', async () => {
    await page.goto('/admin/resources/houses/actions/new');
    await field('Name').fill('Moth Court');
    await press('Save');
    await press('Add a fighter type');
    await pick(main(), 'Category', 'Ganger');
    for (const [name, cost] of [
      ['Duchess', '115'],
      ['Footman', '50'],
      ['Page', '25'],
    ]) {
      await field('Name').fill(name);
      await field('Base cost').fill(cost);
      await saveAndAddAnother(name);
    }
    await press('Cancel');

    await page.goto('/admin/resources/equipment/actions/new?filters.category=blades');
    for (const [index, name] of ['awl', 'bodkin', 'cleaver', 'dirk', 'estoc'].entries()) {
      await field('Name').fill(`Silver ${name}`);
      await field('Cost').fill(String(10 * (index + 1)));
      await saveAndAddAnother(`Silver ${name}`);
    }

    await find('moht cort', 'Moth Court');
    await follow('Price matrix');
    await field('Find a row').fill('silver');
    await cells('Silver awl').first().click();
    await keys('1', '2', 'Tab', '0', 'ArrowRight', '=', 'Tab');
    await keys('1', '5', 'Control+Enter', 'ArrowDown');
    await paste('25¢\t-\t+30\r\n\t35 credits\t✓\r\n45\t\t\r\n');
    await keys('Delete', 'Control+z');
    expect(await cells('Silver dirk').allTextContents()).toEqual([
      'not on the list',
      '35¢, unsaved',
      '40¢, inherited, unsaved',
    ]);
    await expectAccessible();
    await press('Review and save');
    await see('No roster would move', dialog());
    await expectAccessible();
    await press('Save', dialog());
    await see('Saved 11 prices');

    const {
      body: { release: draft },
    } = await curator.request('GET', '/draft');
    const { content, releases } = server.app.plugins;
    expect((await content.rulebook()).houses.get('moth-court')).toBeUndefined();
    const release = await releases.find(draft.id);
    await release.states.transitionTo('publishDirectly', { actor: server.app.actor() });
    const book = await content.rulebook();
    const types = book.fighterTypes.where('house', 'moth-court');
    expect(
      costsOf(types.flatMap(({ key }) => book.equipmentListItems.where('fighterType', key))),
    ).toEqual({
      'duchess~silver-awl': 12,
      'footman~silver-awl': 0,
      'page~silver-awl': null,
      'duchess~silver-bodkin': 15,
      'footman~silver-bodkin': 15,
      'page~silver-bodkin': 15,
      'duchess~silver-cleaver': 25,
      'page~silver-cleaver': 30,
      'footman~silver-dirk': 35,
      'page~silver-dirk': null,
      'duchess~silver-estoc': 45,
    });
  });

  test('a grid keeps text that is no price, warns before leaving, and shows another’s edit', async () => {
    await find('house prices', 'House prices');
    await cells('Sawbones').last().click();
    await paste('1\t2');
    await see('Nothing was pasted');
    await keys('2', 'd', '6', 'Enter', 'Escape', 'Tab');
    await see('“2d6” is not a whole number.');
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe('Discard');
    await expectAccessible();
    await press('Go to the cell');
    await keys('5', '5', 'Enter');

    const asked = new Promise((resolve) =>
      page.once('dialog', (question) => resolve(question.dismiss().then(() => question.message()))),
    );
    await keys('Control+k', 'r', 'i', 'g', 'Enter');
    expect(await asked).toContain('not been saved');

    const theirs = put('houseOverrides', { fighterType: 'sawbones', house: 'saltmarch', cost: 42 });
    await server.app.work((work) => server.app.plugins.content.write(work, [theirs]));
    await press('Review and save');
    await see('it was 40¢, they made it 42¢, and you 55¢');
    await press('Keep mine', dialog());
    await see('cost 42¢ → 55¢');
    await see('Rosters that move');
    await press('Save', dialog());
    await see('Saved 1 price');
  });

  test('the price checker sets the draft beside live, with every tier', async () => {
    await page.goto('/admin/pages/price-checker');
    await pick(main(), 'House', 'Saltmarch');
    await pick(main(), 'Fighter type', 'Sawbones');
    await pick(main(), 'Equipment', 'Clockwork arm');
    await pick(main(), 'Upgrades', 'Piston elbow');
    await see('and every rung below it');
    expect(await main().locator('.figure-value').allTextContents()).toEqual([
      '60¢ ',
      '42¢ ',
      '60¢ ',
      '55¢ +13¢',
    ]);
    await expectAccessible();
  });

  test('equipment is edited on its own page, with the cumulative prices of its ladder', async () => {
    await find('clockwork', 'Clockwork arm');
    await press('Change cost');
    await field('Cost').fill('40');
    await keys('Enter');
    await see('Saved Clockwork arm');
    await press('Edit Clockwork arm: Geared wrist');
    await field('Cost').fill('ten');
    await keys('Enter');
    await main().locator('[data-field=cost]').getByText('whole number').waitFor();
    await expectAccessible();
    await field('Cost').fill('20');
    await keys('Enter');
    await main().getByRole('row', { name: 'Crushing grip 3 25¢ 60¢' }).waitFor();

    await press('Clone');
    await field('Name of the clone', dialog()).fill('Steam arm');
    await see('4 changes', dialog());
    await expectAccessible();
    await press('Clone', dialog());
    await heading('Steam arm');
  });

  test('a list is copied from its fighter type’s page, and selected prices are changed together', async () => {
    await find('forge master', 'Forge Master');
    await press('Copy list to…');
    await pick(dialog(), 'To fighter types', 'Sawbones');
    await see('Rivet pistol for Sawbones', dialog());
    await expectAccessible();
    await press('Copy list', dialog());
    await see('for 1 more fighter type');
    await expectAccessible();

    await page.goto('/admin/resources/equipment?filters.category=rifles');
    await field('Select all on this page').check();
    await press('Change prices');
    await field('Change by', dialog()).fill('10');
    await field('In', dialog()).selectOption('Percent');
    await see('Long rifle: cost 30¢ → 33¢');
    await expectAccessible();
    await press('Change prices', dialog());
    await see('Saved 3 prices');
  });

  test('a fighter type is copied to another house, and is then in its matrix', async () => {
    await find('stoker', 'Stoker');
    await press('Copy to a house');
    await pick(dialog(), 'To house', 'Saltmarch');
    await see('Stoker (Saltmarch): added', dialog());
    await expectAccessible();
    await press('Copy', dialog());
    await heading('Stoker (Saltmarch)');
    await find('price matrix', 'Price matrix');
    await see('Deckhand, Harpooner, Stoker, Tide Captain');
    await expectAccessible();
  });

  test('a cost expression shows its results as it is typed', async () => {
    await find('muffler', 'Muffler');
    await press('Change cost expression');
    await field('Cost expression').fill('cost_int *');
    await see('at position 11');
    await page.keyboard.type(' 2');
    await main().getByRole('row', { name: 'Harpoon thrower 95¢ 190¢' }).waitFor();
    await expectAccessible();
    await press('Cancel');
  });

  test('a finding on the home page leads to its fix, and then is gone', async () => {
    await page.goto('/admin');
    await see('Costs that are not numbers');
    await expectAccessible();
    await follow('Costs that are not numbers');
    await see('Its cost is “2D6x10”');
    await page.keyboard.type('/rifle');
    await page.getByRole('option').first().waitFor();
    await expectAccessible();
    await keys('Escape');
    await press('Dismiss: Salvaged relic');
    await press('Show 1 dismissed');
    await see('Dismissed by curator');
    await expectAccessible();
    await press('Bring back: Salvaged relic');
    await follow('Fix Salvaged relic');
    await field('Cost').fill('70');
    await press('Save');
    await see('Saved Salvaged relic');
    await find('content health', 'Content health');
    await see(/Nothing found:.*costs that are not numbers/);
  });
});
