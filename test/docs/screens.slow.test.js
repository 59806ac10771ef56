import { browserTests, openBrowser, signIn } from '../support/browser.js';
import { startServer } from '../support/server.js';
import { EXAMPLES, projectOf } from './examples.js';

const BOUNTY = '00000000-0000-4000-8000-000000000001';

const WITH_A_PAGE_FOR_THE_BOUNTY = `
  import bounties from './bounties.js';
  async function admin() {
    const { screensIn } = await import('musterbook/admin');
    const screens = screensIn(new URL('./screens.tsx', import.meta.url));
    const screen = screens('BountyStatus', { id: '${BOUNTY}', status: 'open' });
    return { pages: [{ name: 'bounty', label: 'Bounty', roles: ['moderator'], screen }] };
  }
  export default { plugins: [...bounties.plugins, () => ({ name: 'page', admin })] };`;

const WITH_LENDING = `
  import { DataTypes } from 'sequelize';
  function library({ database: { sequelize } }) {
    const { TEXT, BOOLEAN, JSONB } = DataTypes;
    const Book = sequelize.define('Book', { title: TEXT, lent: BOOLEAN });
    const logged = { action: TEXT, resource: TEXT, user: TEXT, recordId: TEXT, recordTitle: TEXT };
    const Log = sequelize.define('Log', { ...logged, difference: JSONB }, { timestamps: true });
    const up = () => Book.sync().then(() => Log.sync());
    const admin = async () => (await import('./lending.js')).libraryAdmin({ Book, Log });
    return { name: 'library', models: [Book, Log], migrations: [{ name: 'tables', up }], admin };
  }
  export default { plugins: [library] };`;

browserTests('the screens in the docs', () => {
  let browser, project, server;
  beforeAll(async () => {
    browser = await openBrowser();
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    await server?.stop();
    project.remove();
  });
  afterAll(() => browser?.close());

  test('the library has its banner, and a form for its books', async () => {
    project = projectOf('docs/back-office.md');
    server = await startServer({ cwd: project.folder });
    const page = await signIn(browser, server, 'curator');
    await page.getByText('The library is open until six.').waitFor();
    await page.getByRole('link', { name: 'Books', exact: true }).click();
    await page.getByRole('link', { name: 'New book' }).first().click();
    await page.getByLabel('Title').fill('Salt roads');
    await page.getByRole('button', { name: 'Save', exact: true }).click();
    await page.getByRole('heading', { level: 1, name: 'Salt roads' }).waitFor();
  });

  test('a book is lent by an action of AdminJS’s kind', async () => {
    project = projectOf('docs/back-office.md', { 'musterbook.config.js': WITH_LENDING });
    server = await startServer({ cwd: project.folder });
    const { database } = server.app;
    await database.rows(`INSERT INTO books (title) VALUES ('Salt roads')`);
    const page = await signIn(browser, server, 'curator');
    await page.goto('/admin/resources/books/records/1/show');
    await page.getByRole('button', { name: 'Lend' }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Lend' }).click();
    await page.getByText('Lent.').waitFor();
    expect(await database.rows('SELECT lent FROM books')).toEqual([{ lent: true }]);
  });

  test('a page of one’s own shows a bounty’s status and its transitions', async () => {
    project = projectOf('docs/state-machines.md', {
      'bounties.js': EXAMPLES['docs/state-machines.md']['musterbook.config.js'],
      'musterbook.config.js': WITH_A_PAGE_FOR_THE_BOUNTY,
    });
    server = await startServer({ cwd: project.folder });
    await server.app.database.rows(`INSERT INTO bounties (id, name) VALUES ($1, 'Rat')`, [BOUNTY]);
    const page = await signIn(browser, server, 'moderator');
    await page.goto('/admin/pages/bounty');
    await page.getByRole('main').getByText('Open', { exact: true }).waitFor();
    await page.getByRole('button', { name: 'Claim' }).waitFor();
  });
});
