import { openSession } from '../../support/back-office.js';
import { accessibilityProblems, browserTests, openBrowser } from '../../support/browser.js';
import { pick, signIn } from '../../support/browser.js';
import { startServer } from '../../support/server.js';

/** 998 new items, a near-duplicate and one new price. */
const sheet = (category) =>
  [
    'Name,Category,Cost',
    ...Array.from({ length: 998 }, (_, index) => `Relic ${index + 1},${category},${index + 5}`),
    `Relics 7,${category},11`,
    `Long rifle,${category},35`,
  ].join('\n');

browserTests('an import of a thousand changes', () => {
  let server, browser, curator, moderator, id;
  beforeAll(async () => {
    [server, browser] = await Promise.all([startServer({ sample: true }), openBrowser()]);
    curator = await signIn(browser, server, 'curator');
    moderator = await signIn(browser, server, 'moderator');
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  const read = async (path) => (await server.request('GET', path)).body;
  const see = (scope, text) => scope.getByText(text).first().waitFor();
  const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
  const follow = (scope, name) => scope.getByRole('link', { name, exact: true }).first().click();
  const table = (page) => page.getByRole('table', { name: 'Changes' });
  const line = (page, name) => table(page).getByRole('row', { name });

  async function confirm(page, button, fields = {}) {
    await press(page.getByRole('main'), button);
    const dialog = page.getByRole('dialog');
    for (const [label, value] of Object.entries(fields)) {
      await dialog.getByLabel(label, { exact: true }).fill(value);
    }
    await press(dialog, button);
    await dialog.waitFor({ state: 'detached' });
  }

  async function followNotification(page, words) {
    await page.goto('/admin');
    await page.getByRole('link', { name: /^Notifications, \d+ unread/ }).click();
    await page.getByRole('main').getByRole('link', { name: words }).first().click();
    await table(page).waitFor();
  }

  async function lookAtAndReturn(name) {
    await press(table(moderator), name);
    await follow(moderator.getByRole('dialog'), 'Open its page');
    await follow(moderator, 'Back to the review');
  }

  test('is given a name when it is submitted', async () => {
    const { category } = await read('/content/equipment/long-rifle');
    const { name } = await read(`/content/equipmentCategories/${category}`);
    await curator.goto('/admin/pages/import');
    const file = { name: 'relics.csv', mimeType: 'text/csv', buffer: Buffer.from(sheet(name)) };
    await curator.locator('input[type=file]').first().setInputFiles(file);
    await curator.getByRole('button', { name: /in my draft$/ }).click();
    await follow(curator, 'Preview and submit');
    await see(curator.getByRole('heading', { level: 2 }), '1,000 changes');
    await press(curator, 'Submit for review');
    await press(curator.getByRole('dialog'), 'Submit for review');
    await curator
      .getByRole('textbox', { name: 'Name' })
      .and(curator.locator(':focus[aria-invalid=true]'))
      .waitFor();
    await press(curator, 'Cancel');
    await confirm(curator, 'Submit for review', { Name: 'The relic book' });
    [{ id }] = (await read('/releases?status=in_review')).items;
  });

  test('reaches a moderator, who reads it by its counts, by scrolling and by searching', async () => {
    await followNotification(moderator, /curator submitted The relic book/);
    await line(moderator, /^Long rifle .* 30¢ 35¢/).waitFor();
    await see(moderator, 'Looks like “Relic 7”.');
    expect(await table(moderator).getByRole('row').count()).toBeLessThan(60);
    expect(await accessibilityProblems(moderator)).toEqual([]);

    await moderator.getByRole('group', { name: 'Old and new' }).press('End');
    await lookAtAndReturn('Relic 998');
    await line(moderator, /^Relic 998 /).waitFor();
    await press(moderator, 'Equipment: 1 changed');
    await see(moderator, '1 of 1,000 changes');
    await press(moderator, 'All 1,000');
    await moderator.getByLabel('Search the changes').fill('relic 500');
    await see(moderator, '1 of 1,000 changes');
    await lookAtAndReturn('Relic 500');
    await see(moderator, '1 of 1,000 changes');
  });

  test('shows a drafted row, the checker and the matrix as it would leave them', async () => {
    await press(table(moderator), 'Relic 500');
    await follow(moderator.getByRole('dialog'), 'Open its page');
    const bar = moderator.getByRole('region', { name: 'Read-only view' });
    await see(bar, 'The relic book');
    await see(moderator, 'New, awaiting review');
    await see(moderator, '504¢');

    await follow(moderator, 'Price checker');
    await pick(moderator, 'House', 'Cinder Guild');
    await pick(moderator, 'Fighter type', 'Stoker');
    await pick(moderator, 'Equipment', 'Relic 500');
    await see(moderator, 'Under this release');
    await moderator.reload();
    await see(moderator, '504¢');

    await follow(moderator, 'Price matrix');
    await follow(moderator, 'Cinder Guild');
    await moderator.getByLabel('Only what the release changes').check();
    await moderator.getByLabel('Find a row').fill('rifle');
    await moderator.getByRole('rowheader', { name: /^Long rifle.*30¢ 35¢/ }).waitFor();
    expect(await moderator.getByRole('rowheader').count()).toBe(1);
    await moderator.getByRole('gridcell').first().dblclick();
    await moderator.keyboard.type('7');
    expect(await moderator.getByRole('grid').getByRole('textbox').count()).toBe(0);
    expect(await accessibilityProblems(moderator)).toEqual([]);
    await follow(bar, 'Back to the review');
    await moderator.getByRole('button', { name: 'Approve' }).waitFor();
  });

  test('lets nobody write in that view, and leaves their own draft alone', async () => {
    const admin = await openSession(server, 'admin');
    const relic = `/content/equipment/relic-500?readOnlyView=${id}`;
    expect((await admin.request('GET', relic)).body.cost).toBe(504);
    expect((await admin.request('PATCH', relic, { body: { cost: 1 } })).status).toBe(403);
    expect((await admin.request('GET', '/content/equipment/relic-500')).status).toBe(404);
    expect((await admin.request('GET', '/draft')).body).toEqual({ live: true, release: null });
  });

  test('goes back with a comment, which its curator answers with a correction', async () => {
    await press(moderator, 'Comment on Long rifle');
    await moderator.getByLabel('Comment on this change').fill('The book says 33.');
    await press(moderator.getByRole('dialog'), 'Add comment');
    await see(moderator.getByRole('dialog').getByRole('listitem'), 'The book says 33.');
    expect(await accessibilityProblems(moderator)).toEqual([]);
    await press(moderator, 'Close');
    await confirm(moderator, 'Request changes');

    await followNotification(curator, /moderator requested changes in The relic book/);
    await followNotification(curator, /moderator commented on/);
    await see(curator, 'Looks like “Relic 7”.');
    await curator.waitForFunction(() => {
      const { top, bottom } = document.querySelector(location.hash).getBoundingClientRect();
      return top > 0 && bottom < innerHeight;
    });
    await press(curator.getByRole('list', { name: 'Comments' }), 'Long rifle');
    await press(curator.getByRole('dialog'), 'Resolve');
    await see(curator.getByRole('dialog'), 'resolved by curator');
    await follow(curator, 'Open its page');
    await press(curator, 'Change cost');
    await curator.getByLabel('Cost', { exact: true }).fill('33');
    await press(curator, 'Save');
    await see(curator, '30¢ → 33¢');
    await follow(curator, 'Preview and submit');
    await confirm(curator, 'Submit for review');
  });

  test('is reviewed again by that one change, and its curator hears that it is live', async () => {
    await followNotification(moderator, /curator submitted The relic book/);
    await line(moderator, /^Long rifle .* Altered Cost 35¢ 33¢/).waitFor();
    expect(await table(moderator).getByRole('rowheader').count()).toBe(1);
    await confirm(moderator, 'Approve');
    await followNotification(curator, /moderator approved The relic book/);
    await confirm(moderator, 'Publish now');

    await followNotification(curator, /moderator published The relic book/);
    expect(await read(`/releases/${id}`)).toMatchObject({
      changeCount: 1000,
      authors: ['curator'],
    });
    expect((await read('/content/equipment/long-rifle')).cost).toBe(33);
  });
});
