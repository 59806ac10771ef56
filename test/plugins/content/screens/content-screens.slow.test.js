import { put, SECTION_NAMES } from '../../../../plugins/content/index.js';
import { openSession } from '../../../support/back-office.js';
import {
  accessibilityProblems,
  browserTests,
  openBrowser,
  pick,
  signIn,
} from '../../../support/browser.js';
import { startServer } from '../../../support/server.js';

browserTests('the content screens', () => {
  let server, browser, page;
  beforeAll(async () => {
    [server, browser] = await Promise.all([startServer({ sample: true }), openBrowser()]);
    page = await signIn(browser, server, 'admin');
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  const main = () => page.getByRole('main');
  const press = (name, scope = main()) => scope.getByRole('button', { name, exact: true }).click();
  const follow = (name, scope = main()) => scope.getByRole('link', { name, exact: true }).click();
  const menu = (name) => follow(name, page.getByRole('navigation', { name: 'Main' }));
  const field = (label) => main().getByLabel(label, { exact: true });
  const see = (text) => page.getByText(text).first().waitFor();
  const stored = async (section, key) =>
    (await server.app.plugins.content.rulebook())[section].get(key);

  async function save(title, button = 'Save') {
    await press(button);
    await see(`Saved ${title}`);
  }

  test('support can read every section, and is offered no change', async () => {
    const support = await openSession(server, 'support');
    for (const section of SECTION_NAMES) {
      const { body } = await support.request('GET', `/resources/${section}/actions/list`);
      const [{ id, title, actions }] = body.records;
      expect(title).not.toBe(id);
      expect(actions).toEqual(expect.not.arrayContaining(['edit', 'delete']));
      const saved = await support.request('POST', `/resources/${section}/actions/new`, {
        body: {},
      });
      expect(saved.status).toBe(403);
    }
  });

  test('an emptied override is no price, and saving says how many rosters that reprices', async () => {
    await menu('House prices');
    await follow('As a list');
    await field('Search').fill('sawbones saltmarch');
    await see('1–1 of 1');
    expect(await accessibilityProblems(page)).toEqual([]);
    await main()
      .getByRole('link', { name: /^Edit Sawbones/ })
      .click();
    await field('Cost').fill('-1');
    await press('Save');
    await page.locator('[data-field=cost]').getByText('cannot be negative').waitFor();
    await field('Cost').fill('');
    await press('Save');
    await see(/\d+ rosters? (is|are) being repriced/);
    expect((await stored('houseOverrides', 'sawbones~saltmarch')).cost).toBeNull();
  });

  test('"Save and add another" keeps the fighter type, and offers only a weapon’s own profiles', async () => {
    await menu('Fighter types');
    await follow('Equipment lists');
    await pick(main(), 'Fighter type', 'Sawbones');
    await follow('New equipment list item');
    await field('Cost').waitFor();
    await pick(main(), 'Equipment', 'Boiler plate');
    await field('Cost').fill('0');
    await save('Boiler plate for Sawbones', 'Save and add another');

    await pick(main(), 'Equipment', 'Long rifle');
    await field('Weapon profile').focus();
    await page.keyboard.press('ArrowDown');
    await see('Long rifle: Piercing rounds');
    const offered = await page.getByRole('listbox').getByRole('option').allTextContents();
    expect(offered.filter((name) => !name.startsWith('Long rifle'))).toEqual([]);
    await pick(main(), 'Weapon profile', 'Piercing');
    await save('Long rifle: Piercing rounds for Sawbones');
  });

  test('a row that someone else has changed is merged, never overwritten', async () => {
    await page.goto('/admin/resources/fighterTypes/records/deckhand/edit');
    await field('Grit').fill('4');
    await pick(main(), 'Traits', 'Sea legs');
    const theirs = put('fighterTypes', {
      ...(await stored('fighterTypes', 'deckhand')),
      baseCost: 50,
    });
    await server.app.work((work) => server.app.plugins.content.write(work, [theirs]));

    await press('Save');
    await see('Base cost: 45¢ → 50¢');
    expect(await accessibilityProblems(page)).toEqual([]);
    await press('Merge into my form');
    await save('Deckhand');
    expect(await stored('fighterTypes', 'deckhand')).toMatchObject({
      baseCost: 50,
      stats: { ...theirs.row.stats, Grit: '4' },
      traits: ['Sea legs'],
    });
  });

  test('an attribute and an expansion are entered by names alone, with warnings shown', async () => {
    await menu('Attributes');
    await follow('New attribute');
    await field('Name').fill('Season');
    await press('Add a value');
    await page.keyboard.type('Deep winter');
    await save('Season');

    await menu('Expansions');
    await follow('New expansion');
    await field('Name').fill('Winter stores');
    await pick(main(), 'Add a weapon profile', 'Salt shot');
    await field('Cost of Scattergun: Salt shot').fill('1');
    await save('Winter stores');
    await main().getByText('without rules never applies').waitFor();

    await follow('Edit');
    await press('Attribute rule');
    await press('Save');
    await see('This is required.');
    expect(await accessibilityProblems(page)).toEqual([]);
    await pick(main(), 'The roster’s attribute', 'Season');
    await pick(main(), 'Is any of', 'Deep winter');
    await press('Save');
    await see('Applies when Season is Deep winter');
    expect((await stored('expansions', 'winter-stores')).items).toMatchObject([
      { equipment: 'scattergun', cost: 1 },
    ]);
  });

  test('an unused row is deleted; one in use lists its users and is retired instead', async () => {
    const dialog = page.getByRole('dialog');
    await press('Delete');
    await press('Delete', dialog);
    await see('Deleted Winter stores');
    expect(await stored('expansions', 'winter-stores')).toBeUndefined();

    await menu('Equipment');
    await follow('Boiler plate');
    await press('Delete');
    await dialog.getByText('Anvil Chorus').waitFor();
    // Its own upgrade would go with it, and so is not in the way.
    expect(await dialog.getByRole('link', { name: 'Boiler plate: Heat lining' }).count()).toBe(0);
    expect(await accessibilityProblems(page)).toEqual([]);
    await press('Retire instead', dialog);
    await see('Retired Boiler plate');
    expect((await stored('equipment', 'boiler-plate')).status).toBe('retired');
  });
});
