import {
  accessibilityProblems,
  browserTests,
  openBrowser,
  signIn,
} from '../../../support/browser.js';
import { rosterPage } from '../../../support/roster-page.js';
import { startServer } from '../../../support/server.js';

browserTests('support’s screens', () => {
  let server, browser, page, roster;
  beforeAll(async () => {
    [server, browser] = await Promise.all([startServer({ sample: true }), openBrowser()]);
    const permissions = ['clipboard-read', 'clipboard-write'];
    page = await signIn(browser, server, 'support', { permissions });
    roster = rosterPage(page);
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  const press = (name, scope = page) => scope.getByRole('button', { name, exact: true }).click();
  const follow = (name, scope = page) => scope.getByRole('link', { name, exact: true }).click();
  const see = (text, scope = page) => scope.getByText(text).first().waitFor();

  test('a curator edits an override, and once published the roster and its explanation change', async () => {
    const curator = await signIn(browser, server, 'curator');
    const { open, line, total } = rosterPage(curator);
    await open('the-brine-dogs');
    await total('Rating', 515);
    const heights = await curator
      .locator('.stored')
      .evaluateAll((notes) => notes.map((note) => note.offsetHeight));
    // Each fits on one line.
    expect(heights.map((height) => height < 24)).toEqual([true, true, true, true]);
    await see('House price 40¢, instead of catalogue 60¢', line('Doc Leech'));

    await follow('House price 40¢', line('Doc Leech'));
    await follow('Edit', curator);
    await curator.getByLabel('Cost', { exact: true }).fill('55');
    await press('Save', curator);
    await see('reaches rosters once that is published', curator);

    const { app } = server;
    const [{ id }] = await app.database.rows('SELECT id FROM releases ORDER BY id DESC');
    const draft = await app.plugins.releases.find(id);
    await draft.states.transitionTo('publishDirectly', { actor: app.actor() });

    await open('the-brine-dogs');
    await see('House price 55¢, instead of catalogue 60¢', line('Doc Leech'));
    await total('Rating', 530);
    await follow('Why did it change?', curator);
    await follow(draft.name, curator.getByRole('list', { name: 'Causes' }));
    await curator.getByRole('heading', { level: 1, name: draft.name }).waitFor();
    await curator.close();
  });

  test('support goes from a misspelled fighter’s name to the cause of a change', async () => {
    const body = { cost: 35 };
    await server.request('PATCH', '/content/equipment/long-rifle', { body });
    await server.untilClean();

    const search = page.getByRole('searchbox', { name: 'Find a roster' });
    await search.fill('barnakle');
    await see('with Barnacle');
    expect(await accessibilityProblems(page)).toEqual([]);
    await search.press('Enter');
    await roster.total('Rating', 320);
    expect(await accessibilityProblems(page)).toEqual([]);

    await follow('Why did it change?');
    await see('Rating +10¢: Long rifle went from 30¢ to 35¢ (two held), changed by admin');
    await page.getByRole('img', { name: 'Rating went from 310¢ to 320¢' }).waitFor();
    await page.getByText('2 lines changed').click();
    await see('Barnacle › Long rifle');
    expect(await accessibilityProblems(page)).toEqual([]);

    await follow('Long rifle: cost 30¢ → 35¢');
    await page.getByRole('heading', { level: 1, name: 'Long rifle' }).waitFor();
  });

  test('the list points to rosters that only a fighter’s name matches', async () => {
    await page.goto('/admin/resources/rosters?search=flotsam');
    await see('You may be looking for Low Tide Wreckers (with Flotsam).');
    expect(await accessibilityProblems(page)).toEqual([]);
    await follow('Low Tide Wreckers');
    await press('Captured', roster.line('Flotsam'));
    await page.getByRole('dialog').getByRole('list', { name: 'Status changes' }).waitFor();
    await page.keyboard.press('Escape');
  });

  test('the receipt is shared, copied and printed whole, and offers support no change', async () => {
    const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
    await roster.open('paid-in-full');
    await press('Copy link');
    expect(await clipboard()).toBe(page.url());
    await press('Copy as text');
    expect(await clipboard()).toContain('Rivet pistol: 10¢ (Legacy list price 10¢, instead of');
    expect(await page.getByRole('button', { name: /^(Change|Hire|More|Retire)/ }).count()).toBe(0);

    const pistol = roster.line('Retainer', 'Rivet pistol');
    await press('Collapse all');
    expect(await pistol.isVisible()).toBe(false);
    await page.emulateMedia({ media: 'print' });
    expect(await pistol.isVisible()).toBe(true);
    expect(await page.getByRole('navigation').count()).toBe(0);
    await page.emulateMedia({ media: null });
  });

  test('a wrong stored figure is found from the home page, and repaired on the roster’s', async () => {
    await server.app.database.rows(`UPDATE rosters SET rating = 90 WHERE key = 'anvil-chorus'`);
    await page.goto('/admin');
    await see('Up to date');
    await press('Verify now');
    await follow('Anvil Chorus');
    await roster.total('Rating', 345, 90);
    await see('The saved totals are wrong.');

    await press('Verify');
    await see('The rating total is stored as 90¢, but it comes to 345¢.');
    await press('Recalculate');
    await see('Found and repaired');
    await roster.total('Rating', 345);
    await press('Verify');
    await see('Nothing is wrong.');
  });

  test('a roster that was set aside is reported, and its page catches up by itself', async () => {
    const { database } = server.app;
    await database.rows(
      `WITH failed AS (
         UPDATE rosters SET failure = 'A plugin refused.'
         WHERE key = 'the-ember-shift' RETURNING id
       )
       INSERT INTO marks (roster_id, clean_version, marked_with, failed_at) SELECT id, 0, 1, now() FROM failed`,
    );
    await page.goto('/admin');
    await see('1 roster cannot be priced.');
    await follow('The Ember Shift');
    await see('A plugin refused.', page.getByRole('alert'));

    await server.request('POST', '/rosters/the-ember-shift/recalculate');
    await page.getByText('Cannot be repriced').waitFor({ state: 'detached' });
  });
});
