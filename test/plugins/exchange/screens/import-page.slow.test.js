import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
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
    await see('2 changes to import.');
    expect(await accessibilityProblems(page)).toEqual([]);
    await press('Import into my draft');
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
    expect(lines.slice(1)).toEqual(['oar,Oar,Kit,65,single,,,,,,active']);
  });
});

test('the commands import a folder, export a sheet, and preview its edits', async () => {
  const folder = fileURLToPath(new URL('../fixtures/yaml', import.meta.url));
  const imported = await server.command('import', folder, '--json');
  expect(JSON.parse(imported.stdout)).toMatchObject({ created: 14, updated: 0 });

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
