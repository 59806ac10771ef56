import { accessibilityProblems, pick } from '../../support/browser.js';
import { rosterPage } from '../../support/roster-page.js';

/** The last step of the tutorial, as an admin takes it on the sample. */
export async function playByHouseRules(page) {
  const [main, dialog] = [page.getByRole('main'), page.getByRole('dialog')];
  const roster = rosterPage(page);
  const carbine = roster.line('Soot', 'Scrap carbine');
  const see = (text, scope = page) => scope.getByText(text).first().waitFor();
  const fill = (label, text) => main.getByLabel(label, { exact: true }).fill(text);
  const follow = (name) => page.getByRole('link', { name, exact: true }).first().click();

  await follow('House rules');
  await follow('New house rule');
  await fill('Name', 'Cheap carbines');
  await pick(main, 'Equipment', 'Scrap carbine');
  await fill('Cost', '10');
  await fill('Fee', '5');
  await roster.press('Save', main);
  await see('Saved Cheap carbines');

  await roster.open('the-ember-shift');
  await roster.choose('More for The Ember Shift', 'Adopt a house rule');
  await pick(dialog, 'House rule', 'Cheap carbines');
  await see('520¢ → 515¢', dialog);
  await see('140¢ → 135¢', dialog);
  expect(await accessibilityProblems(page)).toEqual([]);
  await roster.finish('Adopt a house rule');
  await see('House rule price 10¢ from Cheap carbines', carbine);

  await roster.press('Work in a draft');
  await roster.finish('Switch');
  await carbine.getByRole('link', { name: /^House rule price/ }).click();
  await main.getByRole('link', { name: 'Edit', exact: true }).click();
  await fill('Cost', '12');
  await page.getByRole('row', { name: 'The Ember Shift +2¢' }).waitFor();
  await roster.press('Save', main);
  await see('Changed in draft');
  await roster.open('the-ember-shift');
  await roster.total('Rating', 515);

  await follow('Preview and submit');
  await page.getByRole('row', { name: /10¢ 12¢/ }).waitFor();
  await page.getByRole('row', { name: /The Ember Shift.*\+2¢/ }).waitFor();
  await roster.press('Submit for review', main);
  await page.getByRole('dialog').getByLabel('Name').fill('Dearer carbines');
  await roster.finish('Submit for review');
  await roster.press('Publish without review', main);
  await roster.finish('Publish without review');
  await see('has been repriced');

  await roster.open('the-ember-shift');
  await roster.total('Rating', 517);
  await see('House rule price 12¢ from Cheap carbines, instead of list price 15¢', carbine);
}
