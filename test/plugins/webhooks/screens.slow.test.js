import { accessibilityProblems, browserTests, openBrowser, signIn } from '../../support/browser.js';
import { startServer } from '../../support/server.js';
import { startReceiver } from './receiver.js';

browserTests('webhooks in the back office', () => {
  let server, browser, receiver;
  beforeAll(async () => {
    const env = { MUSTERBOOK_WEBHOOKS_ALLOW_PRIVATE: 'true' };
    [server, browser, receiver] = await Promise.all([
      startServer({ env }),
      openBrowser(),
      startReceiver(),
    ]);
  });
  afterAll(() => Promise.all([browser?.close(), server?.stop(), receiver?.close()]));

  test('an admin makes a webhook, tests it, resends what failed, and removes it', async () => {
    const page = await signIn(browser, server, 'admin');
    const click = (name) => page.getByRole('button', { name, exact: true }).click();
    const manage = async (name) => {
      await click('Manage');
      await page.getByRole('menuitem', { name }).click();
    };
    await page.goto('/admin/pages/webhooks');
    await click('New webhook');
    await page.getByLabel('Name').fill('Builder');
    await page.getByLabel('Address').fill(receiver.url);
    await page.getByLabel('Send to').selectOption('discord');
    await click('Create');
    await page.getByText('Choose what the channel is told.').waitFor();
    await page.getByLabel('Send to').selectOption('standard');
    await page.getByLabel('A release went live.').check();
    expect(await accessibilityProblems(page)).toEqual([]);
    await click('Create');
    await page.getByText(/^whsec_/).waitFor();
    await click('Done');

    receiver.answerWith(500, {}, '<b>Broken</b>');
    await click('Send a test');
    await page.getByText('500: <b>Broken</b>').waitFor();
    await page.goto('/admin');
    await page.getByRole('link', { name: 'Builder' }).click();
    receiver.answerWith(200);
    await click('Resend');
    await page.getByRole('cell', { name: 'Delivered' }).waitFor();
    expect(receiver.received).toHaveLength(2);
    expect(await accessibilityProblems(page)).toEqual([]);

    await manage('Edit');
    await page.getByLabel('The live rulebook changed').check();
    await click('Save');
    await page.getByText('content.changed, release.published').waitFor();
    await manage('Pause');
    await page.getByText('Its deliveries wait').waitFor();
    await manage('Remove');
    await click('Remove');
    await page.getByText('No webhooks yet').waitFor();
  });
});
