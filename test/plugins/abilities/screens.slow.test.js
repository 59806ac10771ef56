import {
  accessibilityProblems,
  browserTests,
  openBrowser,
  pick,
  signIn,
} from '../../support/browser.js';
import { rosterPage } from '../../support/roster-page.js';
import { startServer } from '../../support/server.js';

browserTests('abilities on a roster’s page', () => {
  let server, browser;
  beforeAll(async () => {
    [server, browser] = await Promise.all([startServer({ sample: true }), openBrowser()]);
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  test('a moderator awards experience, spends it on a skill, and records and undoes an injury', async () => {
    const page = await signIn(browser, server, 'moderator');
    const roster = rosterPage(page);
    const dialog = page.getByRole('dialog');
    const see = (text, scope = dialog) => scope.getByText(text).first().waitFor();
    const soot = async () =>
      (await server.request('GET', '/rosters/the-ember-shift')).body.fighters[2];
    await roster.open('the-ember-shift');
    await see('comes with every Forge Master', roster.line('Old Bellows', 'Fireproof'));

    await roster.choose('Change Soot', 'Award experience');
    await dialog.getByLabel('Amount').fill('8');
    await roster.finish('Award experience');
    await see('Experience: 8', roster.line('Soot'));

    await roster.choose('Change Soot', 'Add ability or injury');
    await dialog.getByRole('combobox', { name: 'Ability' }).click();
    await see('Graft · primary');
    await pick(dialog, 'Ability', 'Second wind');
    await dialog.getByLabel('Experience to spend').fill('6');
    await see('Soot gained Second wind for 6 experience');
    expect(await accessibilityProblems(page)).toEqual([]);
    await roster.finish('Add ability or injury');
    await see('Skill (Graft)', roster.line('Soot', 'Second wind'));

    await roster.choose('Change Soot', 'Add ability or injury');
    await pick(dialog, 'Ability', 'Dragged away');
    await pick(dialog, 'Captor', 'The Night Watch');
    await see('Soot suffered Dragged away, and was captured');
    await roster.finish('Add ability or injury');
    await roster.line('Soot', 'Dragged away').waitFor();
    expect(await soot()).toMatchObject({ state: 'captured', captor: 'the-night-watch' });

    await roster.press('Undo');
    await see('Soot suffered Dragged away');
    await roster.finish('Undo');
    await roster.choose('Change Second wind of Soot', 'Remove');
    await roster.finish('Remove');
    expect(await soot()).toMatchObject({ state: 'active', abilities: [], experience: 2 });
  });

  test('a fighter type’s page names its starting abilities, for which the list has no column', async () => {
    const page = await signIn(browser, server, 'support');
    await page.goto('/admin/resources/fighterTypes?search=forge');
    const type = page.getByRole('link', { name: /^Forge Master/ });
    await type.waitFor();
    expect(await page.getByRole('columnheader', { name: /abilities|groups/ }).count()).toBe(0);
    await type.click();
    await page.getByRole('definition').getByRole('link', { name: 'Fireproof' }).waitFor();
  });
});
