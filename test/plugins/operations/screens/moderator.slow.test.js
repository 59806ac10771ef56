import {
  accessibilityProblems,
  browserTests,
  openBrowser,
  pick,
  signIn,
} from '../../../support/browser.js';
import { rosterPage } from '../../../support/roster-page.js';
import { startServer } from '../../../support/server.js';

browserTests('a moderator on the roster page', () => {
  let server, browser, page, dialog, roster;
  beforeAll(async () => {
    [server, browser] = await Promise.all([startServer({ sample: true }), openBrowser()]);
    page = await signIn(browser, server, 'moderator');
    dialog = page.getByRole('dialog');
    roster = rosterPage(page);
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  const button = (name, scope = page) => scope.getByRole('button', { name, exact: true });
  const fill = (label, text) => dialog.getByLabel(label, { exact: true }).fill(text);
  const see = (text, scope = page) => scope.getByText(text).first().waitFor();

  /** Chooses from a menu, by keyboard, and fills in and sends the dialog. */
  async function perform(menu, item, submit, fillIn) {
    await button(menu).press('Enter');
    await page.getByRole('menuitem', { name: item, exact: true }).press('Enter');
    await fillIn?.();
    await finish(submit);
  }

  async function finish(submit) {
    await button(submit, dialog).press('Enter');
    await dialog.waitFor({ state: 'detached' });
  }

  test('creates a roster, hires at a quoted price, and starts a campaign', async () => {
    await page.goto('/admin/resources/rosters');
    await button('New roster').click();
    await fill('Name', 'The <b>Late</b> Shift');
    await button('Create', dialog).click();
    await see('This is required.', dialog.locator('[data-field=house]'));
    await pick(dialog, 'House', 'Saltmarch');
    await pick(dialog, 'Attributes', 'Outlaw');
    await finish('Create');
    await page.getByRole('heading', { name: 'The <b>Late</b> Shift' }).waitFor();

    await button('Hire a fighter').click();
    await pick(dialog, 'Type', 'Sawbones');
    await see('Rating 0¢ → 40¢ +40¢', dialog);
    await button('Hire', dialog).click();
    await see('This is required.', dialog.locator('[data-field=name]'));
    expect(await accessibilityProblems(page)).toEqual([]);
    await fill('Name', 'Splint');
    await finish('Hire');
    await roster.total('Rating', 40);

    await button('Start a campaign').click();
    await fill('Budget', '100');
    await finish('Start a campaign');
    await roster.total('Credits', 60);
  });

  test('is warned of an overdraft, and buys once on a double click', async () => {
    await roster.open('slag-and-ruin');
    await button('Change Dross').click();
    expect(await accessibilityProblems(page)).toEqual([]);
    await page.getByRole('menuitem', { name: 'Buy equipment' }).click();
    await pick(dialog, 'Equipment', 'Long rifle');
    await pick(dialog, 'Weapon profiles', 'Piercing rounds');
    await see('That takes 40¢, and Slag and Ruin has 35¢.', dialog);
    await fill('Price paid', '12');
    await see('Rating 230¢ → 270¢ +40¢', dialog);
    await see('Credits 35¢ → 23¢ -12¢', dialog);
    await button('Buy', dialog).dblclick();

    await roster.total('Credits', 23);
    const { body } = await server.request('GET', '/rosters/slag-and-ruin/ledger');
    expect(body.items.filter(({ kind }) => kind === 'buy')).toHaveLength(1);
  });

  test('fits, prices, moves, sells and removes equipment', async () => {
    await roster.open('the-ember-shift');
    const carbine = 'Change Scrap carbine of Soot';
    await perform(carbine, 'Add an accessory', 'Add', () => pick(dialog, 'Accessory', 'Muffler'));
    await roster.total('Credits', 120);
    await perform('Change Muffler of Scrap carbine of Soot', 'Remove', 'Remove', () =>
      dialog.getByLabel('Refund what was paid').check(),
    );
    await roster.total('Credits', 140);
    await perform('Change Rivet pistol of Spark', 'Add a weapon profile', 'Add', () =>
      pick(dialog, 'Weapon profile', 'Hot rivets'),
    );
    await perform('Change Hot rivets of Rivet pistol of Soot', 'Remove', 'Remove');
    await perform('Change Clockwork arm of Old Bellows', 'Set upgrades', 'Save', () =>
      pick(dialog, 'Upgrade', 'Piston elbow'),
    );
    await roster.total('Rating', 495);

    await perform(carbine, 'Set the cost by hand', 'Save', () => fill('Total', '0'));
    await see('Total fixed at 0¢', roster.line('Soot'));
    await perform(carbine, 'Set the cost by hand', 'Save', () => fill('Total', ''));
    await perform(carbine, 'Move', 'Move', () => pick(dialog, 'To', 'Stash'));
    await roster.total('Stash', 60);
    await perform('Change Scrap carbine of Stash', 'Sell', 'Sell', () => fill('Price', '7'));
    await roster.total('Credits', 142);
    await perform('Change Mining rig of Clinker', 'Remove', 'Remove');
    await roster.total('Rating', 430);
  });

  test('advances, edits, clones, archives and deletes fighters, and handles defaults', async () => {
    await roster.open('beacon-street-irregulars');
    await perform('Change Moth', 'Add an advancement', 'Add', async () => {
      await fill('Advancement', 'Keen eye');
      await fill('Cost increase', '20');
    });
    await perform('Change Moth', 'Clone', 'Hire', () => fill('Name', 'Miller'));
    await perform('Change Keen eye of Moth', 'Archive', 'Archive');
    await perform('Change Flicker', 'Edit', 'Save', () => fill('Base cost', ''));
    await roster.total('Rating', 400);

    await perform('Change Storm lantern of Moth', 'Disable', 'Disable');
    await perform('Change Moth', 'Give back default equipment', 'Give back');
    await perform('Change Storm lantern of Moth', 'Convert, to add parts', 'Convert');
    await see('Converted the default Storm lantern of Moth.');

    await perform('Change Miller', 'Archive', 'Archive');
    await roster.total('Rating', 290);
    await perform('Change Miller', 'Restore', 'Restore');
    await roster.total('Rating', 400);
    await perform('Change Miller', 'Delete', 'Delete');
    await roster.total('Rating', 290);
  });

  test('is offered first what starts as they type', async () => {
    await roster.open('anvil-chorus');
    await button('Change Stitches').click();
    await page.getByRole('menuitem', { name: 'Buy equipment' }).click();
    await dialog.getByRole('combobox', { name: 'Equipment' }).fill('ri');
    await dialog.getByRole('option', { name: 'Long rifle' }).waitFor();
    expect(await dialog.getByRole('option').first().textContent()).toContain('Rivet pistol');
  });

  test('names a captor, changes the roster itself, and retires and clones it', async () => {
    await roster.open('the-brine-dogs');
    await perform('Change Gaff', 'Change status', 'Mark as captured', async () => {
      await dialog.getByLabel('Change').selectOption({ label: 'Mark as captured' });
      await pick(dialog, 'Captor', 'The Night Watch');
    });
    await see('0¢ while captured', roster.line('Gaff'));
    const { body } = await server.request('GET', '/rosters/the-brine-dogs');
    expect(body.fighters.find(({ key }) => key === 'gaff').captor).toBe('the-night-watch');
    await page.goto('/admin/pages/transitions');
    await see('Captor: The Night Watch');
    await roster.open('the-brine-dogs');

    const more = 'More for The Brine Dogs';
    await perform(more, 'Add or spend credits', 'Spend', () => fill('Amount', '-10'));
    await perform(more, 'Buy for the stash', 'Buy', () => pick(dialog, 'Equipment', 'Boot knife'));
    await roster.total('Credits', 190);
    await perform(more, 'Set attributes', 'Save', () => pick(dialog, 'Attributes', 'Outlaw'));
    await see('Outlaw', page.getByRole('definition'));
    await see('as bought', roster.line('Limpet', 'Scattergun'));
    await perform(more, 'Change name or owner', 'Save', () => fill('Name', 'Old Dogs'));

    await button('Retire').click();
    await finish('Retire');
    await button('Hire a fighter').waitFor({ state: 'detached' });
    await button('Change Limpet').waitFor({ state: 'detached' });
    await perform('More for Old Dogs', 'Clone', 'Clone');
    await page.getByRole('heading', { name: 'Old Dogs (copy)' }).waitFor();
    await roster.total('Credits', 0);
  });
});
