import fs from 'node:fs';
import {
  accessibilityProblems,
  browserTests,
  openBrowser,
  pick,
  signIn,
} from '../../../support/browser.js';
import { scratchFolder } from '../../../support/product.js';
import { rosterPage } from '../../../support/roster-page.js';
import { startServer } from '../../../support/server.js';

browserTests('credits, before they move and after', () => {
  let cwd, server, browser, page, dialog, roster;
  beforeAll(async () => {
    cwd = scratchFolder();
    fs.writeFileSync(`${cwd}/package.json`, '{ "type": "module" }');
    fs.writeFileSync(
      `${cwd}/musterbook.config.js`,
      'export default { settings: { settlePriceChanges: true } };',
    );
    [server, browser] = await Promise.all([startServer({ sample: true, cwd }), openBrowser()]);
    page = await signIn(browser, server, 'moderator');
    dialog = page.getByRole('dialog');
    roster = rosterPage(page);
  });
  afterAll(async () => {
    await Promise.all([browser.close(), server.stop()]);
    fs.rmSync(cwd, { recursive: true });
  });

  const button = (name, scope = page) => scope.getByRole('button', { name, exact: true });
  const fill = (label, text) => dialog.getByLabel(label, { exact: true }).fill(text);
  const see = (text, scope = dialog) => scope.getByText(text).first().waitFor();
  const stored = async (key) => (await server.request('GET', `/rosters/${key}`)).body;
  const post = (path, body) => server.request('POST', `/rosters/${path}`, { body });

  test('a death shows its effect first, and is undone after a preview', async () => {
    const before = await stored('the-ember-shift');
    await roster.open('the-ember-shift');
    await roster.choose('Change Old Bellows', 'Change status');
    await dialog.getByLabel('Change').selectOption({ label: 'Mark as dead' });
    await see('The ledger will say: Old Bellows died');
    await see(`Rating ${before.rating}¢ → `);
    expect(await accessibilityProblems(page)).toEqual([]);
    expect(await stored('the-ember-shift')).toEqual(before);
    await roster.finish('Mark as dead');

    await button('Undo').click();
    await see('By moderator on');
    await see(`→ ${before.rating}¢`, dialog.getByRole('status', { name: 'Effect' }));
    expect(await accessibilityProblems(page)).toEqual([]);
    await roster.finish('Undo');
    await roster.total('Rating', before.rating);
    expect(await stored('the-ember-shift')).toEqual(before);

    await button('Undo').click();
    await see('cannot be undone: it was not an operation');
    expect(await button('Undo', dialog).count()).toBe(0);
    expect(await accessibilityProblems(page)).toEqual([]);
  });

  test('an undo never takes back a change that it did not show', async () => {
    const earn = (amount) =>
      post('paid-in-full/operations', { operations: [{ operation: 'changeCredits', amount }] });
    await earn(5);
    await roster.open('paid-in-full');
    await button('Undo').click();
    await see('Credits 325¢ → 320¢');
    await earn(7);
    await button('Undo', dialog).click();
    await see('That is no longer the latest change');
    await see('Credits 332¢ → 325¢');
  });

  test('a ransom and its undoing show both rosters, and a refusal comes while typing', async () => {
    const leg = (name) => dialog.getByRole('region', { name });
    await roster.open('low-tide-wreckers');
    await roster.choose('Change Flotsam', 'Change status');
    await fill('Ransom', '61');
    await see('That takes 61¢, and Low Tide Wreckers has 60¢.');
    await fill('Ransom', '25');
    await see('Credits 60¢ → 35¢', leg('Low Tide Wreckers'));
    await see('Credits 95¢ → 120¢', leg('The Night Watch'));
    expect(await accessibilityProblems(page)).toEqual([]);
    await roster.finish('Return from captivity');

    await button('Undo').click();
    await see('Credits 120¢ → 95¢', leg('The Night Watch'));
    expect(await accessibilityProblems(page)).toEqual([]);
    await roster.finish('Undo');
    expect((await stored('the-night-watch')).credits).toBe(95);
  });

  test('a start over budget, or with none, is said first, even to someone quick', async () => {
    await roster.open('anvil-chorus');
    await button('Start a campaign').click();
    await see('With no budget, Anvil Chorus gets no credits');
    await fill('Budget', '400');
    await see('Credits 0¢ → 55¢');

    let answer;
    const held = new Promise((resolve) => (answer = resolve));
    await page.route(/dryRun/, (route) => held.then(() => route.continue()), { times: 1 });
    await fill('Budget', '300');
    await page.keyboard.press('Enter');
    answer();
    await see('Anvil Chorus is 45¢ over budget, and gets no credits.');
    expect(await accessibilityProblems(page)).toEqual([]);
    expect((await stored('anvil-chorus')).state).toBe('building');
    await roster.finish('Start a campaign');
    expect((await stored('anvil-chorus')).state).toBe('campaign');
  });

  test('a start of several rosters names those that are over budget', async () => {
    await page.goto('/admin/resources/rosters');
    for (const name of ['Gullwing Crew', 'No Questions Asked']) {
      await page.getByRole('row', { name }).getByRole('checkbox').check();
    }
    await button('Change status').click();
    await see('With no budget, No Questions Asked gets no credits');
    await fill('Budget', '300');
    await see('Gullwing Crew is 10¢ over budget');
    await see('No Questions Asked', dialog.getByRole('table'));
    expect(await dialog.getByText('over budget').count()).toBe(1);
    expect(await accessibilityProblems(page)).toEqual([]);
  });

  test('a higher rung is offered at what it would charge', async () => {
    await post('the-brine-dogs/fighters/gaff/assignments', {
      equipment: 'clockwork-arm',
      upgrades: ['piston-elbow'],
    });
    await roster.open('the-brine-dogs');
    await roster.choose('Change Clockwork arm of Gaff', 'Set upgrades');
    await dialog.getByRole('combobox', { name: 'Upgrade' }).and(dialog.locator(':focus')).waitFor();
    await dialog.getByRole('combobox', { name: 'Upgrade' }).fill('Crushing');
    const [, price, worth] = /(\d+)¢ · worth (\d+)¢/.exec(
      await dialog.getByRole('option').textContent(),
    );
    expect(Number(price)).toBeLessThan(Number(worth));
    await pick(dialog, 'Upgrade', 'Crushing grip');
    await see(new RegExp(`^Credits .* -${price}¢$`));
  });

  test('a sold fighter’s gear can be removed, and what hangs from it offers no refund', async () => {
    for (const to of ['captured', 'sold']) {
      await post('the-brine-dogs/fighters/captain-undertow/transitions', { to });
    }
    await roster.open('the-brine-dogs');
    for (const [menu, item] of [
      ['Change Biscuit', 'Archive'],
      ['Change Hound whistle of Captain Undertow', 'Remove'],
    ]) {
      await roster.choose(menu, item);
      await see('The ledger will say');
      expect(await dialog.getByRole('checkbox').count()).toBe(0);
      await roster.finish(item);
    }
    await roster.line('Biscuit').waitFor({ state: 'detached' });
  });

  test('a form and a release show what they settle, and the history what was never paid', async () => {
    const curator = await signIn(browser, server, 'curator');
    await curator.goto('/admin/resources/fighterTypes/records/ash-runner/edit');
    await curator.getByLabel('Base cost', { exact: true }).fill('45');
    await see('In total, 20¢ charged.', curator);
    expect(await accessibilityProblems(curator)).toEqual([]);
    await curator.close();

    const body = { baseCost: 45 };
    const edit = (type) =>
      server.request('PATCH', `/content/fighterTypes/${type}`, { body, role: 'curator' });
    await edit('ash-runner');
    const { id } = (await edit('lamplighter')).body.draft;
    await page.goto(`/admin/resources/releases/records/${id}/show`);
    await see('Credits would move in 1 campaign roster.', page);
    await page.getByRole('columnheader', { name: 'Credits' }).waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);

    await server.request('POST', `/releases/${id}/transitions`, {
      body: { to: 'publishDirectly' },
    });
    await server.untilClean();
    await page.reload();
    await see('Credits moved in 1 campaign roster.', page);
    await page.getByRole('link', { name: 'The Night Watch' }).click();
    await see('20¢ of it moves no credits, as it was never paid', page);
    expect(await accessibilityProblems(page)).toEqual([]);
  });
});
