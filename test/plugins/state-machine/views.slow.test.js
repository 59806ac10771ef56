import fs from 'node:fs';
import path from 'node:path';
import { projectOf } from '../../docs/examples.js';
import { openSession } from '../../support/back-office.js';
import { accessibilityProblems, browserTests, openBrowser, signIn } from '../../support/browser.js';
import { rosterPage } from '../../support/roster-page.js';
import { startServer } from '../../support/server.js';
import { RUINS } from './ruins.js';

let project, server, moderator, support;
beforeAll(async () => {
  project = projectOf('docs/state-machines.md');
  server = await startServer({ cwd: project.folder });
  moderator = await openSession(server, 'moderator');
  support = await openSession(server, 'support');
});
afterAll(async () => {
  await server.stop();
  project.remove();
});

async function postBounty(name, reward = 50) {
  const body = { name, reward };
  return (await moderator.request('POST', '/resources/bounties/actions/new', { body })).body.id;
}
const transitionsOf = (id) => `/bounties/${id}/transitions`;
const move = (id, to, metadata) =>
  server.request('POST', transitionsOf(id), { body: { to, metadata }, role: 'moderator' });
const claim = (id) => move(id, 'claim', { hunter: 'Quill' });
const historyOf = async (id) =>
  (await server.request('GET', transitionsOf(id))).body.items.map(({ toStatus }) => toStatus);

describe('the example in the docs', () => {
  test('is drawn by the graph command', async () => {
    const file = path.join(project.folder, 'bounty.svg');
    const [, mermaid, unknown, poster] = await Promise.all([
      server.command('graph', 'Bounty', '--output', file),
      server.command('graph', 'bounty', '--format', 'mermaid'),
      server.command('graph', 'Bounties'),
      server.command('graph', 'Bounty.poster', '--format', 'mermaid'),
    ]);
    expect(fs.readFileSync(file, 'utf8')).toMatch(/<svg.*>Withdrawn<\/text>/s);
    expect(mermaid.stdout).toContain('s1 --> s2: Pay');
    expect(poster.stdout).toContain('s0 --> s1: Print');
    expect(unknown.code).toBe(1);
    expect(unknown.stderr).toMatch(/"Bounties" has no state machine. These do: .*Bounty/);
  });

  test('checks every row of a bulk transition first, and moves all or none', async () => {
    const ids = [await postBounty('Ash'), await postBounty('Birch', 0), await postBounty('Cedar')];
    for (const id of ids) await claim(id);
    await move(ids[2], 'withdraw');
    const pay = (chosen) =>
      moderator.request('POST', '/machines/Bounty/transitions', {
        body: { to: 'pay', records: chosen.map((id) => ({ id, from: 'claimed' })) },
      });

    const { status, body } = await pay(ids);
    expect(status).toBe(409);
    expect(body.problems.map(({ message }) => message).sort()).toEqual([
      'Birch: It has no reward.',
      'Cedar: Someone else moved this bounty first: it is now Withdrawn.',
    ]);
    expect(await historyOf(ids[0])).toEqual(['claimed']);
    expect((await pay([ids[0], 'no such id'])).status).toBe(404);
    expect((await pay([ids[0]])).status).toBe(204);
    expect(await historyOf(ids[0])).toEqual(['paid', 'claimed']);
  });

  test('has a history that can be filtered but not written, and names deleted records', async () => {
    const id = await postBounty('Dune');
    await claim(id);
    await move(id, 'withdraw');
    const resource = '/resources/BountyStateTransition';
    const list = `${resource}/actions/list?filters.record=${id}&filters.toStatus=claimed`;
    const { records } = (await moderator.request('GET', list)).body;
    expect(records).toMatchObject([{ title: 'Dune became Claimed', actions: [] }]);
    const removal = await moderator.request('POST', `${resource}/records/${records[0].id}/delete`);
    expect(removal.status).toBe(404);

    await moderator.request('POST', `/resources/bounties/records/${id}/delete`);
    const { items } = (await moderator.request('GET', '/transitions?limit=1')).body;
    expect(items).toMatchObject([{ kind: 'Bounty', subject: { name: 'A deleted bounty' } }]);
  });

  test('is hidden from roles that were not given it, and closed to its viewers', async () => {
    const id = await postBounty('Elm');
    await claim(id);
    const curator = await openSession(server, 'curator');
    for (const address of [`/machines/Bounty/records/${id}`, '/machines/Bounty/diagram']) {
      expect((await curator.request('GET', address)).status).toBe(403);
      expect((await support.request('GET', address)).status).toBe(200);
    }
    expect(JSON.stringify((await curator.request('GET', '/transitions')).body)).not.toMatch('Elm');
    const body = { to: 'pay', records: [{ id, from: 'claimed' }] };
    const attempt = await support.request('POST', '/machines/Bounty/transitions', { body });
    expect([attempt.status, await historyOf(id)]).toEqual([403, ['claimed']]);
  });
});

browserTests('in the browser', () => {
  let browser, page;
  beforeAll(async () => {
    browser = await openBrowser();
    page = await signIn(browser, server, moderator.user);
  });
  afterAll(() => browser.close());

  const button = (name, scope = page) => scope.getByRole('button', { name, exact: true });
  const dialog = () => page.getByRole('dialog');

  test('a moderator fills in a transition, reads why the next is blocked, and sees the diagram', async () => {
    await page.goto(`/admin/resources/bounties/records/${await postBounty('Fen', null)}/show`);
    await button('Claim').click();
    await dialog().getByLabel('Note').fill('<b>Seen</b> at the docks');
    await button('Claim', dialog()).click();
    await dialog().getByText('Say who claims it.').waitFor();
    await dialog().getByLabel('Claimed by').fill('Quill');
    await button('Claim', dialog()).click();

    const timeline = page.getByRole('list', { name: 'Status changes' });
    expect(await timeline.innerText()).toMatch(
      /Open\s+Claimed\s+<b>Seen<\/b> at the docks\s+Claimed by: Quill\s+moderator/,
    );
    await button('Pay').click();
    await dialog().getByText('It has no reward.').waitFor();
    expect(await button('Pay', dialog()).isDisabled()).toBe(true);
    await button('Cancel').click();
    expect(await accessibilityProblems(page)).toEqual([]);

    await button('Diagram').first().click();
    const diagram = dialog().getByRole('img', { name: /Claimed \(current\): [1-9]/ });
    expect(await diagram.evaluate((image) => image.decode().then(() => true))).toBe(true);
  });

  test('a moderator filters by status, moves a selection, and finds it in the feed', async () => {
    await postBounty('Gorse');
    await postBounty('Heath');
    await page.goto('/admin/resources/bounties?filters.status=open');
    await page.getByLabel('Select all on this page').check();
    await button('Change status').click();
    await dialog().getByLabel('Change', { exact: true }).selectOption('Withdraw');
    await button('Withdraw', dialog()).click();
    await page.getByText('Nothing matches').waitFor();

    await page.goto('/admin');
    await page.getByRole('link', { name: 'Gorse' }).waitFor();
    await page.getByRole('link', { name: 'Status changes' }).click();
    await page.getByLabel('Kind of record').selectOption({ value: 'Bounty' });
    const row = page.getByRole('row', { name: /Heath/ });
    expect(await row.innerText()).toMatch(/Bounty\s+Open\s+Withdrawn\s.+\s+by moderator/);
    expect(await accessibilityProblems(page)).toEqual([]);
    await page.getByRole('link', { name: 'Full history' }).click();
    await page.getByRole('heading', { name: 'Bounty status changes' }).waitFor();
    await page.getByRole('link', { name: 'Heath' }).waitFor();
  });

  test('a second machine has its own button, timeline, filter, bulk action and history', async () => {
    await postBounty('Juniper');
    await page.goto(`/admin/resources/bounties/records/${await postBounty('Ivy')}/show`);
    await button('Print').click();
    await button('Print', dialog()).click();
    const timeline = page.getByRole('list', { name: 'Poster changes' });
    expect(await timeline.innerText()).toMatch(/Unprinted\s+Printed/);
    await page.getByText('Open, with no change of status so far.').waitFor();

    await page.goto('/admin/resources/bounties?filters.poster=unprinted');
    await page.getByRole('link', { name: 'Juniper', exact: true }).waitFor();
    expect(await page.getByRole('link', { name: 'Ivy' }).count()).toBe(0);
    await page.getByLabel('Select all on this page').check();
    await button('Change poster').click();
    await button('Print', dialog()).click();
    await page.getByText('Nothing matches').waitFor();

    await page.goto('/admin/pages/transitions?kind=Bounty.poster');
    await page.getByRole('link', { name: 'Full history' }).click();
    await page.getByRole('heading', { name: 'Bounty’s poster status changes' }).waitFor();
    await page.getByRole('link', { name: 'Ivy' }).waitFor();
  });

  test('a moderator retires an override and watches a roster move, and support cannot', async () => {
    await server.request('POST', '/import', { body: RUINS });
    const override = '/admin/resources/houseOverrides/records/scout~tallow/show';
    const roster = '/admin/resources/rosters/records/wicks/show';
    const rating = () => page.locator('.figure', { hasText: 'Rating' }).first().innerText();

    const supportPage = await signIn(browser, server, support.user);
    await supportPage.goto(override);
    await supportPage.getByText('Active, with no change of status so far.').waitFor();
    expect(await button('Retire', supportPage).count()).toBe(0);
    const body = { to: 'retire', records: [{ id: 'scout~tallow', from: 'active' }] };
    const attempt = await support.request('POST', '/machines/HouseOverride/transitions', { body });
    expect(attempt.status).toBe(403);

    await page.goto(roster);
    expect(await rating()).toContain('40¢');
    await page.goto(override);
    await button('Retire').click();
    await dialog().getByLabel('Note').fill('Dropped in the errata');
    await button('Retire', dialog()).click();
    await button('Restore').waitFor();
    await page.goto(roster);
    expect(await rating()).toContain('50¢');
    await rosterPage(page).total('Rating', 50);

    await supportPage.reload();
    await supportPage.getByText('Dropped in the errata').waitFor();
  });
});
