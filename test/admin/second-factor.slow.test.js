import {
  accessibilityProblems,
  browserTests,
  openBrowser,
  openPage,
  signIn,
} from '../support/browser.js';
import { codeOf, enrol, wrongCodeOf } from '../support/second-factor.js';
import { startServer } from '../support/server.js';

browserTests('a second factor, in a browser', () => {
  let server, browser;
  beforeAll(async () => ([server, browser] = await Promise.all([startServer(), openBrowser()])));
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));

  const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
  const expectAccessible = async (page) => expect(await accessibilityProblems(page)).toEqual([]);

  async function setUp(page, { password }) {
    await page.getByLabel('Your password').fill(password);
    await expectAccessible(page);
    await press(page, 'Continue');
    await page.getByRole('img', { name: 'QR code' }).waitFor();
    const secret = (await page.locator('.secret').innerText()).replaceAll(' ', '');
    await page.getByLabel('Code from the app').fill(wrongCodeOf(secret));
    await press(page, 'Turn on');
    await page.getByText('This code is wrong').waitFor();
    await expectAccessible(page);
    await page.getByLabel('Code from the app').fill(codeOf(secret));
    await press(page, 'Turn on');
    await page.getByText('Save these recovery codes').waitFor();
    const recoveryCodes = (await page.locator('.secret').innerText()).split('\n');
    await expectAccessible(page);
    await press(page, 'I have saved them');
    return { secret, recoveryCodes };
  }

  test('is set up, asked for at sign-in, and turned off', async () => {
    const user = await server.createUser('curator');
    const first = await signIn(browser, server, user);
    await first.goto('/admin/pages/account');
    await press(first, 'Set up a second factor');
    const { secret, recoveryCodes } = await setUp(first, user);
    await first.getByText('10 recovery codes left').waitFor();
    await first.close();

    const page = await openPage(browser, server);
    await page.goto('/admin/pages/account');
    await page.getByLabel('Username').fill(user.username);
    await page.getByLabel('Password').fill(user.password);
    await press(page, 'Sign in');
    await page.getByLabel('Code from your').fill(wrongCodeOf(secret));
    await press(page, 'Continue');
    await page.getByText('This code is wrong').waitFor();
    await expectAccessible(page);
    await page.getByLabel('Code from your').fill(codeOf(secret, 1));
    await page.keyboard.press('Enter');

    const dialog = page.getByRole('dialog');
    async function prove(task, code, button) {
      await press(page, task);
      await dialog.getByLabel('Your password').fill(user.password);
      await dialog.getByLabel('Code', { exact: true }).fill(code);
      await press(dialog, button);
    }
    await prove('New recovery codes', recoveryCodes[0], 'Make new codes');
    const [fresh] = (await dialog.locator('.secret').innerText()).split('\n');
    await press(dialog, 'I have saved them');
    await expectAccessible(page);
    await prove('Turn off', fresh, 'Turn off');
    await page.getByRole('button', { name: 'Set up a second factor' }).waitFor();
    await page.close();
  });

  test('is required of a role whose user is signed in, reset, and listed in the audit log', async () => {
    const user = await server.createUser('support');
    const page = await signIn(browser, server, user);
    const boss = await server.createUser('admin');
    const admin = await signIn(browser, server, boss);
    await admin.goto('/admin/pages/users');
    await press(admin, 'Require a second factor');
    await admin.getByRole('checkbox', { name: 'Support' }).check();
    await expectAccessible(admin);
    await press(admin, 'Save');
    await admin.getByText('Must set one up').waitFor();

    await page.getByRole('navigation').getByRole('link', { name: 'Rosters', exact: true }).click();
    await page.getByText('Your role now needs a second factor').first().waitFor();
    await page.reload();
    await setUp(page, user);
    await page.getByRole('heading', { name: 'Rosters', level: 1 }).waitFor();
    await page.close();

    await admin.reload();
    await press(admin, 'Reset second factor: support');
    await expectAccessible(admin);
    await press(admin, 'Reset second factor');
    await admin.getByRole('dialog').waitFor({ state: 'detached' });
    await admin.getByText('Must set one up').waitFor();
    await admin.getByRole('link', { name: 'Audit log' }).click();
    await admin
      .getByRole('row', { name: `Second factor reset support — ${boss.username}` })
      .waitFor();
    await expectAccessible(admin);
    await admin.close();
  });

  test('can be left at the code, which signs out', async () => {
    const user = await server.createUser('moderator');
    await enrol(server.app.plugins.accounts, user);
    const page = await openPage(browser, server);
    await page.request.post('/admin/login', { form: user });
    await page.goto('/admin');
    await press(page, 'Cancel');
    await page.getByRole('heading', { name: 'Sign in' }).waitFor();
    expect(await page.context().cookies()).toEqual([]);
    await page.close();
  });
});
