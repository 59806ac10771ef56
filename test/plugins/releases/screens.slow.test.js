import {
  accessibilityProblems,
  browserTests,
  openBrowser,
  pick,
  signIn,
} from '../../support/browser.js';
import { startServer } from '../../support/server.js';

browserTests('an errata', () => {
  let server, browser, curator, moderator, rating;
  beforeAll(async () => {
    [server, browser] = await Promise.all([startServer({ sample: true }), openBrowser()]);
    curator = await signIn(browser, server, 'curator');
    moderator = await signIn(browser, server, 'moderator', { timezoneId: 'Asia/Tokyo' });
    rating = await storedRating();
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  const ROSTER = '/admin/resources/rosters/records/the-ember-shift/show';
  const storedRating = async () =>
    (await server.request('GET', '/rosters/the-ember-shift')).body.rating;
  const see = (scope, text) => scope.getByText(text).first().waitFor();
  const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
  const follow = (scope, name) => scope.getByRole('link', { name, exact: true }).first().click();

  /** Presses a button, fills in its dialog, and confirms. */
  async function confirm(page, button, fields = {}, confirmation = button) {
    await press(page.getByRole('main'), button);
    const dialog = page.getByRole('dialog');
    for (const [label, value] of Object.entries(fields)) {
      await dialog.getByLabel(label, { exact: true }).fill(value);
    }
    await press(dialog, confirmation);
    await dialog.waitFor({ state: 'detached' });
  }

  async function approveAndPublish() {
    await confirm(moderator, 'Approve');
    await confirm(moderator, 'Publish now');
    await see(moderator, 'has been repriced');
  }

  test('shows its effect before a curator saves an override, and waits in a draft', async () => {
    await curator.goto('/admin/resources/equipmentListItems/records/stoker~scrap-carbine/edit');
    await curator.getByLabel('Cost', { exact: true }).fill('90');
    await see(curator, 'Multiplied by 6: 90¢, from 15¢');
    await curator.getByLabel('Cost', { exact: true }).fill('18');
    await curator.getByRole('row', { name: 'The Ember Shift +3¢' }).waitFor();
    await press(curator, 'The Ember Shift');
    await see(curator.getByRole('region', { name: 'After' }), 'List price 18¢');
    await press(curator, 'Close');
    await press(curator, 'Save');
    await see(curator, 'Changed in draft');
    await see(curator.getByRole('region', { name: 'Your draft' }), '1 change');

    await curator.goto('/admin/resources/equipment/records/flare-pistol/show');
    await confirm(curator, 'Retire in draft');
    await see(curator, 'Retired in draft');
    await press(curator, 'Dismiss');
    await follow(curator, 'Preview and submit');
    await confirm(curator, 'Name and notes', { Name: 'Spring errata' }, 'Save');
    await curator.getByRole('heading', { name: 'Spring errata', level: 1 }).waitFor();
    await confirm(curator, 'Submit for review', { Note: 'From page 64.' });
    expect(await storedRating()).toBe(rating);
  });

  test('is read by a moderator on one page, with any roster before and after', async () => {
    await moderator.reload();
    await moderator
      .getByRole('navigation')
      .getByRole('link', { name: /^Inbox/ })
      .click();
    await see(moderator, 'From page 64.');
    await see(
      moderator.getByRole('row', { name: /^Scrap carbine for Stoker.* 15¢ 18¢/ }),
      'Changed',
    );
    await press(moderator, 'Compare any roster, before and after');
    expect(await accessibilityProblems(moderator)).toEqual([]);
    await pick(moderator.getByRole('dialog'), 'Roster', 'The Ember Shift');
    await see(moderator.getByRole('region', { name: 'Before' }), 'List price 15¢');
    await see(moderator.getByRole('region', { name: 'After' }), 'List price 18¢');
    await moderator.keyboard.press('Escape');
  });

  test('is scheduled in the moderator’s time zone, and says so in the inbox if that fails', async () => {
    await confirm(moderator, 'Approve');
    await confirm(moderator, 'Schedule', { 'Publish at': '2999-01-01T09:00' });
    await see(moderator, /Jan 1, 2999, 9:00\sAM GMT\+9/);
    const [{ publishAt }] = (await server.request('GET', '/releases?status=scheduled')).body.items;
    expect(publishAt).toBe('2999-01-01T00:00:00.000Z');

    await server.request('PATCH', '/content/equipment/flare-pistol', { body: { rarity: 'Rare' } });
    await server.app.database.rows(
      `UPDATE releases SET publish_at = '2001-01-01' WHERE status = 'scheduled'`,
    );
    await server.app.plugins.releases.jobs.find(({ name }) => name === 'publish-scheduled').run();
    await moderator.reload();
    await see(moderator, 'Publishing failed');
    await see(moderator, 'Flare pistol changed after this was drafted');
  });

  test('is published once the curator has chosen, and the roster explains its new price', async () => {
    await curator.reload();
    await curator.getByRole('row', { name: 'Rarity none Rare none Rare' }).waitFor();
    expect(await accessibilityProblems(curator)).toEqual([]);
    await press(curator, 'Combine');
    await confirm(curator, 'Submit for review');
    await moderator.reload();
    await approveAndPublish();
    expect(await storedRating()).toBe(rating + 3);

    await curator.goto(ROSTER);
    await see(curator, 'List price 18¢');
  });

  test('is found from the roster’s ledger, and reverted', async () => {
    await curator.goto(`${ROSTER}?view=history`);
    await see(curator, 'Scrap carbine went from 15¢ to 18¢');
    await follow(curator, 'Spring errata');
    await see(curator, 'What it did to rosters');
    await see(curator, 'Only costs are recorded.');
    await curator.getByRole('row', { name: /^Scrap carbine for Stoker.* 15¢ 18¢/ }).waitFor();
    expect(await curator.getByRole('button', { name: /^Take out/ }).count()).toBe(0);
    expect(await accessibilityProblems(curator)).toEqual([]);
    await confirm(curator, 'Revert', {}, 'Draft the revert');
    await curator.getByRole('row', { name: /Cost 18¢ 15¢/ }).waitFor();
    await confirm(curator, 'Submit for review');

    await moderator.goto('/admin/pages/inbox');
    await approveAndPublish();
    expect(await storedRating()).toBe(rating);
  });
});
