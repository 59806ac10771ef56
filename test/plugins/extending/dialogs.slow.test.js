import { fileURLToPath } from 'node:url';
import { accessibilityProblems, browserTests, openBrowser } from '../../support/browser.js';
import { pick, signIn } from '../../support/browser.js';
import { rosterPage } from '../../support/roster-page.js';
import { startServer } from '../../support/server.js';
import { HELD_ROWS } from './scars.js';

const cwd = fileURLToPath(new URL('site', import.meta.url));
const ROSTER = '/rosters/the-ember-shift';

browserTests('the dialogs that are generated for a plugin', () => {
  let server, browser, page, dialog, roster;
  beforeAll(async () => {
    [server, browser] = await Promise.all([startServer({ sample: true, cwd }), openBrowser()]);
    for (const [section, [body]] of Object.entries(HELD_ROWS)) {
      await server.request('POST', `/content/${section}`, { body });
    }
    page = await signIn(browser, server, 'moderator');
    dialog = page.getByRole('dialog');
    roster = rosterPage(page);
    await roster.open('the-ember-shift');
  });
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));

  const stored = async () => (await server.request('GET', ROSTER)).body;

  test.each([
    ['Spark', 'Change Spark', 'Charm', 'Bone', 20],
    ['The roster itself', 'More for The Ember Shift', 'Turf', 'Mill', 40],
  ])(
    '%s gains a holding, and gives it up for a refund',
    async (holder, menu, label, name, cost) => {
      const { rating, credits } = await stored();
      const add = `Add ${label.toLowerCase()}`;
      await roster.choose(menu, add);
      await pick(dialog, label, name);
      await dialog.getByText(`${credits}¢ → ${credits - cost}¢`).waitFor();
      await roster.finish(add);
      await roster.line(holder, name).getByText(`Catalogue ${cost}¢`).waitFor();
      await roster.total('Rating', rating + cost);
      expect(await accessibilityProblems(page)).toEqual([]);

      await roster.choose(`Change ${name} of ${holder}`, 'Remove');
      await dialog.getByLabel('Refund what was paid').check();
      await roster.finish('Remove');
      expect(await stored()).toMatchObject({ rating, credits });
    },
  );

  test('a fighter’s added fields are checked, saved and shown', async () => {
    const portrait = 'https://example.com/spark.png';
    await roster.choose('Change Spark', 'Change other details');
    await dialog.getByLabel('Experience').fill('-1');
    await dialog.getByLabel('Portrait').fill(portrait);
    await roster.press('Save', dialog);
    await dialog.locator('[data-field=experience]').getByText('at least 0').waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);
    await dialog.getByLabel('Experience').fill('4');
    await roster.finish('Save');
    await roster.line('Spark').getByText('Experience: 4').waitFor();
    const link = roster.line('Spark').getByRole('link', { name: 'example.com' });
    expect(await link.getAttribute('href')).toBe(portrait);
  });

  test('a change to one field leaves another that has changed meanwhile', async () => {
    await roster.choose('More for The Ember Shift', 'Change motto or den');
    await server.request('PATCH', ROSTER, { body: { den: 'The kiln' } });
    await dialog.getByLabel('Motto').fill('Stay warm');
    await roster.finish('Save');
    expect(await stored()).toMatchObject({ motto: 'Stay warm', den: 'The kiln' });
    await page.getByRole('definition').getByText('Stay warm').waitFor();
  });

  test('an operation asks for a required list', async () => {
    await roster.choose('Change Spark', 'Bless');
    await roster.press('Bless', dialog);
    await dialog.locator('[data-field=gifts]').getByText('This is required.').waitFor();
    await pick(dialog, 'Gifts', 'Bone');
    await dialog.getByText('The ledger will say: Blessed Spark').waitFor();
    await roster.finish('Bless');
    await roster.line('Spark', 'Bone').waitFor();
  });
});
