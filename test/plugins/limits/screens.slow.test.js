import {
  accessibilityProblems,
  browserTests,
  openBrowser,
  pick,
  signIn,
} from '../../support/browser.js';
import { rosterPage } from '../../support/roster-page.js';
import { startServer } from '../../support/server.js';

browserTests('a shared list and a limit', () => {
  let server, browser, curator, moderator;
  beforeAll(async () => {
    [server, browser] = await Promise.all([startServer({ sample: true }), openBrowser()]);
    curator = await signIn(browser, server, 'curator');
    moderator = await signIn(browser, server, 'moderator');
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  const see = (scope, text) => scope.getByText(text).first().waitFor();
  const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
  const field = (label) => curator.getByRole('main').getByLabel(label, { exact: true });

  async function save() {
    await press(curator, 'Save');
    await curator.waitForURL(/\/show/);
  }

  async function confirm(page, button) {
    await press(page.getByRole('main'), button);
    await rosterPage(page).finish(button);
  }

  test('are entered by a curator, who is told the limit back in words', async () => {
    await curator.goto('/admin/resources/sharedLists/actions/new');
    await field('Name').fill('Slop chest');
    await save();
    await curator.goto('/admin/resources/sharedListEntries/actions/new');
    await pick(curator, 'Shared list', 'Slop chest');
    await pick(curator, 'Equipment', 'Filter mask');
    await field('Cost').fill('5');
    await save();
    await curator.goto('/admin/resources/fighterTypes/records/deckhand/edit');
    await pick(curator, 'Shared lists', 'Slop chest');
    await save();

    await curator.goto('/admin/resources/limits/actions/new');
    await field('At most').fill('1');
    await see(curator, 'A roster may have at most 1 fighter.');
    expect(await field('Counted in').count()).toBe(0);
    await field('Name').fill('One rifle to a crew');
    await field('What it counts').selectOption('Equipment');
    await pick(curator, 'Equipment', 'Long rifle');
    await press(curator, 'House rule');
    await pick(curator, 'The roster’s house is', 'Saltmarch');
    const words = 'at most 1 item of Long rifle. Applies when the house is Saltmarch.';
    await see(curator, words);
    await see(curator, '1 roster would break “One rifle to a crew”');
    expect(await accessibilityProblems(curator)).toEqual([]);
    await save();
    await see(curator, words);

    await curator.goto('/admin/resources/limits/records/at-most-two-champions/edit');
    await field('At most').fill('3');
    await save();
  });

  test('both show in the release’s impact', async () => {
    const { body } = await server.request('GET', '/releases?status=draft');
    const release = `/admin/resources/releases/records/${body.items[0].id}/show`;
    await curator.goto(release);
    await press(curator, 'Submit for review');
    await curator.getByRole('dialog').getByLabel('Name').fill('New limits');
    await rosterPage(curator).finish('Submit for review');

    await moderator.goto(release);
    await moderator.getByRole('row', { name: /Gullwing Crew .* -10¢/ }).waitFor();
    const legality = moderator.getByRole('region', { name: 'Legality' });
    await see(legality, '1 roster would lose a note');
    await legality.getByText('1 roster would break “One rifle to a crew”').click();
    await legality
      .getByRole('row', { name: 'Gullwing Crew The roster has 2 such items' })
      .waitFor();
    await legality.getByText('1 roster would become legal').click();
    await legality.getByRole('link', { name: 'Paid in Full' }).waitFor();
    expect(await accessibilityProblems(moderator)).toEqual([]);
    await confirm(moderator, 'Approve');
    await confirm(moderator, 'Publish now');
  });

  test('and then on a roster, in its offers and in its dialogs', async () => {
    const roster = rosterPage(moderator);
    const dialog = moderator.getByRole('dialog');
    await roster.open('gullwing-crew');
    await see(roster.line('Barnacle', 'Filter mask'), 'Slop chest');
    await see(moderator, 'Breaks “One rifle to a crew”');
    expect(await accessibilityProblems(moderator)).toEqual([]);

    await roster.press('Hire a fighter');
    await dialog.getByRole('combobox', { name: 'Type', exact: true }).click();
    await see(dialog, 'breaks “Exactly one Tide Captain”');
    await pick(dialog, 'Type', 'Tide Captain');
    await see(dialog, 'This would break “Exactly one Tide Captain”');
    await dialog.getByLabel('Name', { exact: true }).fill('Usurper');
    await roster.finish('Hire');
    await see(moderator, '2 such fighters (Skipper, Usurper), and may have at most 1.');

    await roster.choose('Change Usurper', 'Change status');
    await dialog.getByLabel('Change').selectOption({ label: 'Mark as dead' });
    await see(dialog, 'The roster would no longer break “Exactly one Tide Captain”');
  });
});
