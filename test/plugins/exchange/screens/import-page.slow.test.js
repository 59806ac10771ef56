import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  accessibilityProblems,
  browserTests,
  openBrowser,
  pick,
  signIn,
} from '../../../support/browser.js';
import { scratchFolder } from '../../../support/product.js';
import { startServer } from '../../../support/server.js';
import { fighter, gameOf, roster, SMALL_RULEBOOK } from '../../../support/small-rulebook.js';

let server;
beforeAll(async () => {
  server = await startServer();
  await gameOf(server.app).import({
    content: SMALL_RULEBOOK,
    rosters: [roster('eels', [fighter('ann', 'scout', ['knife'])])],
  });
});
afterAll(() => server.stop());

const ERRATA = {
  'logo.png': 'Not a sheet',
  '.git/config.json': 'Not JSON',
  'spring/prices.csv': [
    'Category,Name,Cost,Feel',
    'Kit,Sail,4,heavy',
    'Kit,Riffle,30,',
    'Tools,Rig,50,',
    ...Array.from({ length: 150 }, (_, index) => `Kit,Float ${index},1,`),
  ].join('\n'),
};

async function folderOf(files) {
  const folder = await scratchFolder();
  for (const [name, text] of Object.entries(files)) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), text);
  }
  return folder;
}

browserTests('the import screen', () => {
  let browser, page;
  beforeAll(async () => {
    browser = await openBrowser();
    page = await signIn(browser, server, 'curator');
  });
  afterAll(() => browser.close());

  const press = (name) => page.getByRole('main').getByRole('button', { name, exact: true }).click();
  const see = (text) => page.getByText(text).first().waitFor();

  test('takes a dropped file through its questions into the curator’s draft', async () => {
    await page
      .getByRole('navigation', { name: 'Main' })
      .getByRole('link', { name: 'Import' })
      .click();
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      const sheet = 'Section;Item;Wert\nStuff;knife;20\nStuff;Oar;65 (50)\nStuff;Mast;9000000';
      transfer.items.add(new File([sheet], 'errata.csv'));
      return transfer;
    });
    await page.getByText('Drop files or a folder here').dispatchEvent('drop', { dataTransfer });
    await page.getByLabel('Wert').selectOption('cost');
    await pick(page, 'Stuff', 'Kit');
    await press('65¢');
    await see('15¢ → 20¢');
    await see('errata.csv, row 4, Wert');
    await page
      .getByRole('link', { name: 'Eels' })
      .or(page.getByRole('button', { name: 'Eels' }))
      .first()
      .waitFor();
    await page.getByLabel('Leave out 1 problem row').check();
    await see('It changes 1 existing price.');
    await press('1 price change');
    expect(await page.getByRole('table', { name: 'Rows' }).getByRole('row').count()).toBe(2);
    expect(await accessibilityProblems(page)).toEqual([]);
    await press('Add 1 row and change 1 in my draft');
    await see('Imported: 1 new, 1 changed, 1 left out.');

    await page.getByRole('link', { name: 'Open the draft' }).click();
    await see('Oar');
    expect((await server.request('GET', '/content/equipment/knife')).body.cost).toBe(15);
  });

  test('exports a list as it is filtered, with the draft over it', async () => {
    await page.goto('/admin/resources/equipment?search=oar&filters.category=kit');
    await press('Export');
    const download = page.waitForEvent('download');
    await page.getByRole('link', { name: 'The rows that match as CSV' }).click();
    const lines = (await readFile(await (await download).path(), 'utf8')).trim().split('\r\n');
    expect(lines.slice(1)).toEqual([expect.stringMatching(/^oar,Oar,Kit,65,single,+active$/)]);
  });

  test('takes a folder, waits for its questions, shows its cells, and takes it out again', async () => {
    const folder = await folderOf(ERRATA);
    await page.goto('/admin/pages/import');
    const chooser = page.waitForEvent('filechooser');
    await press('Choose a folder');
    await (await chooser).setFiles(folder);

    await see('1 open question');
    await see('1 guess');
    await see('logo.png');
    const confirm = page.locator('.import-confirm').getByRole('button').last();
    expect(await confirm.isDisabled()).toBe(true);
    expect(await page.locator('[aria-label*="Did you mean"] [aria-pressed=true]').count()).toBe(0);

    await press('Show the cells');
    const grid = page.getByRole('table', { name: 'spring/prices.csv' });
    await grid.getByRole('cell', { name: 'Sail Name' }).waitFor();
    await grid.getByRole('cell', { name: /^heavy Left out/ }).waitFor();
    await page.getByLabel('Go to row').fill('150');
    await grid.getByRole('rowheader', { name: '150' }).waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);

    await press('Accept all suggestions');
    await see('Questions, all answered');
    await press('Add 151 rows to my draft');
    await press('Take it out again');
    await see('151 rows go back');
    expect(await accessibilityProblems(page)).toEqual([]);
    await page.getByRole('button', { name: 'Take it out', exact: true }).click();
    await see('Took out 151 rows.');
  });
});

test('the command prints what it left out, guessed and asked, with the flags that answer', async () => {
  const folder = await folderOf(ERRATA);
  const { code, stdout } = await server.command('import', folder, '--dry-run');
  expect(code).toBe(0);
  expect(stdout).toContain('logo.png');
  expect(stdout).toContain(`--answer 'namesakes:Tools (Kit)=new'  No, add them as new`);
  expect(stdout).toContain(`--answer 'equipment:Riffle (Kit)=[rifle]'  Rifle (Kit) (suggested)`);
  expect(stdout).toContain('152 created');
  const flags = ['--dry-run', '--json', '--accept-suggestions'];
  expect(JSON.parse((await server.command('import', folder, ...flags)).stdout)).toMatchObject({
    created: 151,
    answered: [{ answer: '[rifle]' }],
  });
});

test('the commands import a folder, export a sheet, and preview its edits', async () => {
  const folder = fileURLToPath(new URL('../fixtures/yaml', import.meta.url));
  const imported = await server.command('import', folder, '--json');
  expect(JSON.parse(imported.stdout)).toMatchObject({ created: 17, updated: 0 });

  const file = join(await scratchFolder(), 'blades.csv');
  await server.command('export', 'equipment', '--filter', 'category=blades', '--output', file);
  await writeFile(
    file,
    (await readFile(file, 'utf8')).replace(',15,', ',20,').replace(',60,', ',60 (50),'),
  );
  const { code, stdout } = await server.command('import', file, '--dry-run');
  expect(code).toBe(1);
  expect(stdout).toContain('blades.csv, row 2: Equipment Eel Knife: cost 15¢ → 20¢');
  expect(stdout).toContain(`--answer 'cost:60 (50)=60'`);
});
