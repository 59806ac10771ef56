import {
  accessibilityProblems,
  browserTests,
  openBrowser,
  pick,
  signIn,
} from '../../../support/browser.js';
import { startServer } from '../../../support/server.js';

const DARTS = Array.from({ length: 30 }, (_, n) => ({
  key: `dart-${n}`,
  name: `Dart ${n + 10}`,
  category: 'darts',
  cost: 5,
}));

browserTests('a curator who starts from nothing, and slips', () => {
  let server, browser, page, main, dialog, curator;
  beforeAll(async () => {
    [server, browser] = await Promise.all([startServer(), openBrowser()]);
    const user = await server.createUser('curator');
    const permissions = ['clipboard-read', 'clipboard-write'];
    page = await signIn(browser, server, user, { permissions });
    [main, dialog] = [page.getByRole('main'), page.getByRole('dialog')];
    curator = async (path) => (await page.request.get(`/admin/v1${path}`)).json();
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  const press = (name, scope = main) => scope.getByRole('button', { name, exact: true }).click();
  const field = (label, scope = main) => scope.getByLabel(label, { exact: true });
  const see = (text, scope = page) => scope.getByText(text).first().waitFor();
  const open = (address) => page.goto(`/admin/resources/${address}`);
  const expectAccessible = async () => expect(await accessibilityProblems(page)).toEqual([]);
  const drafted = async (section, query = '') =>
    (await curator(`/content/${section}?limit=100&${query}`)).items;

  async function paste(box, text) {
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await box.focus();
    await page.keyboard.press('Control+v');
  }

  async function create(label, name) {
    await main.getByRole('combobox', { name: label, exact: true }).fill(name);
    await main.getByRole('option', { name: `Create “${name}”` }).click();
    await main.getByText(name, { exact: true }).waitFor();
  }

  async function finish(submit) {
    await press(submit, dialog);
    await dialog.waitFor({ state: 'detached' });
  }

  test('the very first fighter type makes its house, and leaves its stat boxes for the next', async () => {
    await open('fighterTypes/actions/new');
    await create('House', 'Moth Court');
    await pick(main, 'Category', 'Ganger');
    await paste(field('Add a stat'), 'Name\tMove\tAim\tCost\nDuchess\t5"\t3+\t115');
    await press('Save and add another');
    await see('Saved Duchess');

    await paste(field('Move'), 'Footman 4" 5+');
    await field('Base cost').fill('50');
    await press('Save');
    await see('Saved Footman');
    expect(await drafted('fighterTypes')).toMatchObject([
      { name: 'Duchess', house: 'moth-court', baseCost: 115, stats: { Move: '5"', Aim: '3+' } },
      { name: 'Footman', house: 'moth-court', baseCost: 50, stats: { Move: '4"', Aim: '5+' } },
    ]);
  });

  test('a weapon and its profile are one save, and its name then warns', async () => {
    await open('equipment/actions/new');
    await create('Category', 'Bows');
    await paste(field('Add a stat'), 'Weapon Range Hit Traits\nLong bow 24" +1 Silent, Volley (2)');
    await field('Cost').fill('20');
    await press('Save and add another');
    await see('Saved Long bow');
    expect(await drafted('weaponProfiles')).toMatchObject([
      {
        equipment: 'long-bow',
        stats: { Range: '24"', Hit: '+1' },
        traits: ['Silent', 'Volley (2)'],
      },
    ]);

    await field('Name').fill('LONG BOW');
    await see('This name is already used: Long bow (Bows · 20¢)');
    await expectAccessible();
    await field('Name').fill('Short bow');
    await field('Cost').fill('10');
    await press('Save');
    await see('Saved Short bow');
  });

  test('an accessory with an expression is saved without a cost', async () => {
    await open('accessories/actions/new');
    await field('Name').fill('Gilding');
    await field('Cost expression').fill('cost_int / 2');
    await press('Save');
    await see('Saved Gilding');
    expect(await drafted('accessories')).toMatchObject([{ cost: 0 }]);
  });

  test('cells are edited from the keyboard, and a refusal keeps what was typed', async () => {
    await open('fighterTypes');
    await press('Change the base cost of Duchess (Moth Court)');
    const cost = field('Base cost of Duchess (Moth Court)');
    await cost.fill('a lot');
    await cost.press('Enter');
    await cost.and(page.locator('[aria-invalid=true]')).waitFor();
    expect(await cost.inputValue()).toBe('a lot');
    await expectAccessible();
    await cost.fill('120');
    await cost.press('Enter');
    await main.getByRole('cell', { name: '120¢' }).waitFor();

    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('F2');
    await field('Base cost of Footman (Moth Court)').fill('1');
    await page.keyboard.press('Escape');
    await main.getByRole('cell', { name: '50¢' }).waitFor();
    expect(await drafted('fighterTypes')).toMatchObject([{ baseCost: 120 }, { baseCost: 50 }]);
  });

  test('a field is set in all that match, beyond the page, and ticked rows are retired', async () => {
    const content = { equipmentCategories: [{ key: 'darts', name: 'Darts' }], equipment: DARTS };
    await server.request('POST', '/import', { body: { format: 'musterbook/1', content } });
    await open('equipment?search=dart');
    await field('Select Dart 10').check();
    await press('Select all 30 that match');
    await press('Set a field');
    await field('Field', dialog).selectOption('rarity');
    await field('Rarity', dialog).fill('Rare');
    await see('30 changes', dialog);
    await expectAccessible();
    await finish('Set the field');
    const rare = (await drafted('equipment')).filter(({ rarity }) => rarity === 'Rare');
    expect(rare.map(({ key }) => key).sort()).toEqual(DARTS.map(({ key }) => key).sort());

    await press('Clear selection');
    await field('Select Dart 11').check();
    await press('Retire');
    await see('Dart 11: retired', dialog);
    await finish('Retire');
    expect(await drafted('equipment', 'status=retired')).toMatchObject([{ key: 'dart-1' }]);
  });

  test('a bulk deletion offers to leave out what is in use', async () => {
    await open('equipmentCategories/actions/new');
    await field('Name').fill('Slip');
    await press('Save');
    await see('Saved Slip');
    await open('equipmentCategories');
    await field('Select all on this page').check();
    await press('Delete');
    await see('2 rows are in use', dialog);
    await expectAccessible();
    await press('Leave those out', dialog);
    await see('Slip: deleted', dialog);
    await finish('Delete');
    expect(await drafted('equipmentCategories')).toMatchObject([{ key: 'bows' }, { key: 'darts' }]);
  });

  test('deleting a weapon shows its profile, and takes that too', async () => {
    await open('equipment/records/long-bow/show');
    await press('Delete');
    await see('Weapon profiles', dialog);
    await expectAccessible();
    await finish('Delete');
    expect(await drafted('weaponProfiles')).toEqual([]);
  });

  test('taking a house out of the draft shows its fighter types, and takes them too', async () => {
    await page.getByRole('link', { name: 'Preview and submit' }).click();
    await press('Take out: Moth Court');
    await see('2 changes depend on it', dialog);
    await expectAccessible();
    await finish('Take out');
    expect(await drafted('fighterTypes')).toEqual([]);
  });
});
