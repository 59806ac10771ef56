import path from 'node:path';
import { projectOf } from '../../../docs/examples.js';
import { accessibilityProblems, browserTests, openBrowser } from '../../../support/browser.js';
import { pick, signIn } from '../../../support/browser.js';
import { startServer } from '../../../support/server.js';

browserTests('the plugins in the docs on content', () => {
  let project, server, browser, page;
  beforeAll(async () => {
    project = projectOf('docs/plugins/content.md');
    [server, browser] = await Promise.all([
      startServer({ sample: true, cwd: project.folder }),
      openBrowser(),
    ]);
    page = await signIn(browser, server, 'admin');
  });
  afterAll(async () => {
    await Promise.all([browser?.close(), server?.stop()]);
    project.remove();
  });

  const main = () => page.getByRole('main');
  const press = (name) => main().getByRole('button', { name, exact: true }).click();
  const follow = (name, scope = main()) => scope.getByRole('link', { name, exact: true }).click();
  const field = (label) => main().getByLabel(label, { exact: true });
  const see = (text) => page.getByText(text).first().waitFor();
  const open = (address) => page.goto(`${server.url}/admin/resources/${address}`);
  const read = async (row, role) => (await server.request('GET', `/content/${row}`, { role })).body;

  test('a row of the new section is entered in a form, which shows its faults', async () => {
    await follow('Omens', page.getByRole('navigation', { name: 'Main' }));
    await follow('New omen');
    await field('Tone').waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);
    await field('Name').fill('Red comet');
    await press('Save');
    await page.locator('[data-field=tone]').getByText('This is required.').waitFor();
    await field('Tone').selectOption('Grim');
    await field('Rounds').fill('2');
    await pick(main(), 'Charm', 'Long rifle');
    await press('Save');
    await see('Saved Red comet');
    expect(await read('omens/red-comet')).toMatchObject({ rounds: 2, charm: 'long-rifle' });
  });

  test('added fields are edited beside the built-in ones', async () => {
    await open('houses/records/saltmarch/edit');
    await pick(main(), 'Born under', 'Red comet');
    await field('Banner').fill('https://example.com/salt.png');
    await press('Save');
    await main().getByRole('link', { name: 'https://example.com/salt.png' }).waitFor();
    await open('equipment/records/long-rifle/edit');
    await field('Weight').fill('4');
    await press('Save');
    await see('Saved Long rifle');
    expect((await read('equipment/long-rifle')).weight).toBe(4);
  });

  test('search finds the row, and its page says what uses it', async () => {
    await server.app.database.rows(`INSERT INTO sightings VALUES ('The salt flats', 'red-comet')`);
    await page.getByLabel('Find anything').fill('red comit');
    await page.getByRole('option', { name: /Red comet/ }).click();
    await see('Seen at (1)');
    await see('The salt flats');
    await see('Houses (1)');
  });

  test('the curator’s tool saves to the draft', async () => {
    const { body } = await server.request('POST', '/omens/prolong', { role: 'curator' });
    expect((await read('omens/red-comet', 'curator')).rounds).toBe(3);
    expect((await read('omens/red-comet')).rounds).toBe(2);
    await open(`releases/records/${body.draft.id}/show`);
    await see('Rounds');
  });

  test('a backup brings the section and the fields back', async () => {
    const file = path.join(project.folder, 'all.backup.gz');
    expect((await server.command('backup', file)).code).toBe(0);
    await server.request('PATCH', '/content/omens/red-comet', { body: { rounds: 9 } });
    await server.request('PATCH', '/content/equipment/long-rifle', { body: { weight: 9 } });
    expect((await server.command('restore', file, '--force')).code).toBe(0);
    const { content } = JSON.parse((await server.command('export')).stdout);
    expect(content.omens).toMatchObject([{ key: 'red-comet', rounds: 2 }]);
    expect(content.equipment.find(({ key }) => key === 'long-rifle').weight).toBe(4);
  });
});
