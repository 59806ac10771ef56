import {
  accessibilityProblems,
  browserTests,
  openBrowser,
  signIn,
} from '../../../support/browser.js';
import { rosterPage } from '../../../support/roster-page.js';
import { startServer } from '../../../support/server.js';

browserTests('a roster’s past', () => {
  let server, browser, page, roster;
  beforeAll(async () => {
    [server, browser] = await Promise.all([startServer({ sample: true }), openBrowser()]);
    const permissions = ['clipboard-read', 'clipboard-write'];
    page = await signIn(browser, server, 'support', { permissions, timezoneId: 'Asia/Tokyo' });
    roster = rosterPage(page);

    await post('/fighters/vigil/assignments', { key: 'mask', equipment: 'filter-mask' });
    await post('/assignments/mask/move', { to: 'stash' });
    await server.request('PATCH', '/content/fighterTypes/lamplighter', { body: { baseCost: 60 } });
    await server.untilClean();
    await post('/fighters/wick/transitions', { to: 'dead' });
    await post('/undo');
    await server.request('DELETE', '/rosters/the-night-watch/fighters/poultice');
    // One entry on each of 1 to 7 March, at 23:30 in Tokyo.
    await rewriteLedger(
      'the-night-watch',
      `at = timestamptz '2020-03-01 14:30Z' + interval '1 day' *
         (SELECT count(*) FROM ledger_entries e WHERE e.roster_id = rosters.id AND e.id < ledger_entries.id)`,
    );
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  async function post(path, body, key = 'the-night-watch') {
    const answer = await server.request('POST', `/rosters/${key}${path}`, { body });
    expect(answer.body.detail).toBeUndefined();
  }

  const rewriteLedger = (key, assignments) =>
    server.app.work(async (work) => {
      await work.rows('ALTER TABLE ledger_entries DISABLE TRIGGER guard_ledger');
      await work.rows(
        `UPDATE ledger_entries SET ${assignments} FROM rosters WHERE rosters.id = roster_id AND key = $1`,
        [key],
      );
      await work.rows('ALTER TABLE ledger_entries ENABLE TRIGGER guard_ledger');
    });

  const follow = (name, scope = page) => scope.getByRole('link', { name, exact: true }).click();
  const see = (text, scope = page) => scope.getByText(text).first().waitFor();
  const field = (label) => page.getByLabel(label, { exact: true });
  const side = (name) => page.getByRole('region', { name, exact: true });
  const entries = () => page.getByRole('list', { name: 'Changes', exact: true }).locator('> li');
  const entry = (hasText) => entries().filter({ hasText }).last();

  async function seeEntries(count) {
    await entries()
      .nth(count - 1)
      .waitFor();
    await entries().nth(count).waitFor({ state: 'detached' });
  }

  async function copied() {
    await page.getByRole('button', { name: 'Copy as text' }).click();
    await page.getByRole('button', { name: 'Copied' }).blur();
    return page.evaluate(() => navigator.clipboard.readText());
  }

  async function openHistory(key = 'the-night-watch') {
    await roster.open(key);
    await follow('Why did it change?');
  }

  test('the receipt and its copy say whose prices moved gear keeps', async () => {
    const words = 'List price 10¢, as bought by a High Warden';
    await roster.open('the-night-watch');
    await see(words, roster.line('Stash', 'Filter mask'));
    expect(await accessibilityProblems(page)).toEqual([]);
    expect(await copied()).toContain(`Filter mask: 10¢ (${words}`);
  });

  test('the history marks what was undone, and is filtered by the viewer’s days', async () => {
    await openHistory();
    await seeEntries(7);
    await entry('Wick died').getByText('Undone', { exact: true }).waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);

    await field('From').fill('2020-03-02');
    await field('Until').fill('2020-03-05');
    await seeEntries(4);
    await field('Fighter').selectOption({ label: 'Wick' });
    await seeEntries(2);
    await field('Kind').selectOption({ label: 'Status changes' });
    await page.reload();
    await seeEntries(1);
    const text = await copied();
    expect(text).toContain(
      'History of The Night Watch (from 2020-03-02, until 2020-03-05, Wick, status changes)',
    );
    expect(text).toContain('Wick died, by admin (undone later)');
    expect(text).not.toContain('Filter mask');

    await field('Credits only').click();
    await see('No change matches');
    await page.getByRole('button', { name: 'Clear filters' }).click();
    await seeEntries(7);
    await field('Fighter').selectOption({ label: 'Poultice' });
    await seeEntries(1);
    await entry('Deleted Poultice').waitFor();
  });

  test('the copy of a history holds the entries that are not on the page yet', async () => {
    for (let batch = 0; batch < 3; batch += 1) {
      const operations = Array(170).fill({ operation: 'changeCredits', amount: 1 });
      await post('/operations', { operations }, 'paid-in-full');
    }
    await openHistory('paid-in-full');
    expect((await copied()).match(/Credits \+1¢/g)).toHaveLength(510);
  });

  test('an entry leads to the receipt of its day, which has a link of its own', async () => {
    await openHistory();
    await follow('Receipt after this', entry('Bought Filter mask'));
    await see('This is the past: Mar 2, 2020');
    await page.reload();
    await roster.line('Vigil', 'Filter mask').waitFor();
    await see('55¢', roster.line('Wick', 'Lamplighter'));
    await roster.line('Poultice').waitFor();
    await see('In recovery', roster.line('Tallow'));
    expect(await page.getByRole('group', { name: 'Totals' }).count()).toBe(0);
    expect(await accessibilityProblems(page)).toEqual([]);
    expect(await copied()).toContain('The Night Watch (Lantern Wardens), as it was on Mar 2, 2020');
  });

  test('two moments are compared with the earlier first, whichever is chosen first', async () => {
    await openHistory();
    await follow('Compare with now', entry('Bought Filter mask'));
    await see('Poultice', side('Before'));
    await see('Now', side('After'));
    await see('55¢ → 60¢', page.getByRole('list', { name: 'Lines that differ' }));
    expect(await accessibilityProblems(page)).toEqual([]);
    expect(await copied()).toContain('- Wick › Lamplighter: 55¢ → 60¢, +5¢');

    await field('Compare with').selectOption({ index: 9 });
    await see('Mar 1, 2020', side('Before'));
    await see('Mar 2, 2020', side('After'));
    await see('1 line differs');
  });

  test('a day is chosen from a calendar, and one before the roster began says so', async () => {
    await roster.open('gullwing-crew');
    await follow('What was it before?');
    await see('Choose a day or a change');
    expect(await accessibilityProblems(page)).toEqual([]);
    await field('Day').fill('2020-03-01');
    await see('It may not have existed yet.');
    await field('Day').fill('2999-01-01');
    await roster.line('Skipper').waitFor();
    expect(page.url()).not.toContain('2999');
  });

  test('an entry of release 1.0.0 shows its totals, and says that they are all there is', async () => {
    await post('/fighters', { name: 'Latecomer', fighterType: 'stoker' }, 'anvil-chorus');
    await rewriteLedger('anvil-chorus', 'content_version = NULL, previous_rows = NULL');
    await openHistory('anvil-chorus');
    await follow('Compare with now', entries().last());
    await see('all that there is', side('Before'));
    await see('345¢', side('Before'));
    await see('Latecomer', side('After'));
    expect(await accessibilityProblems(page)).toEqual([]);

    await field('Compare with').selectOption({ label: 'Nothing' });
    await see('This is the past');
    expect(await page.getByText('Nobody has been hired').count()).toBe(0);
    expect(await copied()).toMatch(/Rating 345¢ .*\n\nRelease 1.0.0 kept only the totals/);
  });
});
