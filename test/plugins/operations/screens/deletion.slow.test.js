import fs from 'node:fs';
import {
  accessibilityProblems,
  browserTests,
  openBrowser,
  signIn,
} from '../../../support/browser.js';
import { rosterPage } from '../../../support/roster-page.js';
import { startServer } from '../../../support/server.js';

browserTests('a player’s data in the back office', () => {
  let server, browser, page, roster;
  beforeAll(async () => {
    [server, browser] = await Promise.all([startServer({ sample: true }), openBrowser()]);
    page = await signIn(browser, server, 'moderator');
    roster = rosterPage(page);
    for (const [key, name] of [
      ['one', 'Les <b>Écorchés</b>'],
      ['two', "O’Hara's $1 100% \\ Crew"],
      ['three', 'Third'],
    ]) {
      const body = { key, name, owner: 'ada & co' };
      await server.request('POST', '/rosters/the-ember-shift/clone', { body });
    }
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  const owned = async () =>
    (await server.request('GET', '/rosters?owner=ada+%26+co')).body.items.map(({ key }) => key);

  test.each([
    ['ecorches ADA', ['one']],
    ['& co', ['one', 'two', 'three']],
    ["'s $1 \\", ['two']],
    ['%', ['two']],
    ['_', []],
  ])('the list’s search for %s takes it as text', async (search, keys) => {
    const list = '/admin/v1/resources/rosters/actions/list';
    const { records } = await (await page.request.get(list, { params: { search } })).json();
    expect(records.map(({ id }) => id)).toEqual(keys);
  });

  test('a roster is downloaded with its history', async () => {
    await roster.open('one');
    const download = page.waitForEvent('download');
    await page.getByRole('link', { name: 'Export', exact: true }).click();
    const file = await download;
    expect(file.suggestedFilename()).toBe('one.json');
    expect(JSON.parse(fs.readFileSync(await file.path(), 'utf8'))).toMatchObject({
      rosters: [{ key: 'one' }],
      history: { ledger: [{ kind: 'cloneRoster' }] },
    });
  });

  test('deleting asks first, and can take all of the owner’s', async () => {
    await roster.open('three');
    await roster.choose('More for Third', 'Delete');
    await roster.finish('Cancel');
    expect(await owned()).toHaveLength(3);
    await roster.choose('More for Third', 'Delete');
    await roster.finish('Delete the roster');
    await page.getByText('Deleted Third.').waitFor();
    await page.getByRole('heading', { level: 1, name: 'Rosters' }).waitFor();
    expect(await owned()).toEqual(['one', 'two']);

    await roster.open('one');
    await roster.choose('More for Les <b>Écorchés</b>', 'Delete');
    await page.getByLabel('Delete all rosters of ada & co').check();
    await page.getByRole('listitem').filter({ hasText: '100%' }).waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);
    await roster.finish('Delete all of them');
    await page.getByText('Deleted 2 rosters.').waitFor();
    expect(await owned()).toEqual([]);
  });
});
