import { Webhook } from 'standardwebhooks';
import { eraseRosterEvents } from '../../../plugins/events/index.js';
import { barrier, until } from '../../support/until.js';
import { follow, runJob } from '../events/follower.js';
import { gangTests } from '../operations/gang.js';
import { officeOf } from '../releases/office.js';
import { startReceiver } from './receiver.js';

const SITE = 'https://musterbook.example';
const world = gangTests({
  worker: true,
  env: { MUSTERBOOK_WEBHOOKS_ALLOW_PRIVATE: 'true', MUSTERBOOK_URL: SITE },
});
const receivers = [];
const sql = (text) => world.app.database.rows(text);
const call = (method, path, body) => world.app.request(method, `/webhooks${path}`, { body });

afterEach(async () => {
  await sql('DELETE FROM musterbook_webhooks');
  await Promise.all(receivers.splice(0).map((receiver) => receiver.close()));
});

/** Waits for something, and spares it the pause between the job's own runs. */
const soon = (check) =>
  until(async () => (await runJob(world.app, 'musterbook.webhooks'), check()));

async function newWebhook(settings) {
  const receiver = await startReceiver();
  receivers.push(receiver);
  const { body } = await call('POST', '', { name: 'App', url: `${receiver.url}/in`, ...settings });
  expect(body.detail).toBeUndefined();
  const log = async () => (await call('GET', `/${body.id}/deliveries`)).body.items;
  return {
    ...body,
    receiver,
    log,
    call: async (method, path = '', given) =>
      (await call(method, `/${body.id}${path}`, given)).body,
    receives: (count) => soon(() => receiver.received.length >= count),
    latestOnce: (check) => soon(async () => (await log()).slice(0, 1).find(check)),
  };
}

const rename = (name) => world.game.edit('equipment', 'knife', { name });
const verify = (secret, { body, headers }) => new Webhook(secret).verify(body, headers);
const tried = (times) => (delivery) => delivery.attempts.length === times;
const hurry = () => sql(`UPDATE musterbook_webhook_deliveries SET due_at = now()`);

test('a webhook is sent what the feed gives from its making on, in order and signed', async () => {
  const gang = await world.newGang();
  const [all, some] = [await newWebhook(), await newWebhook({ types: ['content.changed'] })];
  const feed = await follow(world.app);
  await gang.buy('rifle');
  await rename('Shiv');
  await gang.buy('knife');
  await until(() => all.receiver.received.length === 3 && some.receiver.received.length === 1);

  const events = await feed.next();
  expect(all.receiver.received.map((sent) => verify(all.secret, sent))).toEqual(events);
  expect(some.receiver.bodies()).toEqual([events[1]]);
  expect(all.receiver.received[0].headers['webhook-id']).toBe(events[0].id);
  expect(() => verify(some.secret, all.receiver.received[0])).toThrow('No matching signature');
});

test('a failed delivery is tried again later under the same id, and can be resent', async () => {
  const hook = await newWebhook();
  hook.receiver.answerWith(503, { 'Retry-After': '600' }, 'Back\0\nsoon');
  await rename('Shiv');
  const { id, attempts, nextAttemptAt } = await hook.latestOnce(tried(1));
  expect(attempts).toMatchObject([{ status: 503, error: 'Back soon' }]);
  expect(Date.parse(nextAttemptAt) - Date.parse(attempts[0].at)).toBeGreaterThanOrEqual(599_000);
  expect(await hook.call('GET')).toMatchObject({ failing: true, pending: 1 });

  hook.receiver.answerWith(204);
  await hurry();
  expect(await hook.latestOnce(tried(2))).toMatchObject({ id, status: 'delivered' });
  await hook.call('POST', `/deliveries/${id}/resend`);
  await hook.latestOnce(tried(1));
  expect(await hook.log()).toMatchObject([{ status: 'delivered' }, { id }]);
  expect(new Set(hook.receiver.received.map(({ headers }) => headers['webhook-id'])).size).toBe(1);
  expect(await hook.call('GET')).toMatchObject({ failing: false, pending: 0 });
});

test('a redirect is not followed, and the ninth failure is the last', async () => {
  const hook = await newWebhook();
  hook.receiver.answerWith(307, { Location: `${hook.receiver.url}/elsewhere` });
  await rename('Shiv');
  await soon(async () => (await hurry(), (await hook.log())[0]?.status === 'failed'));
  expect((await hook.log())[0].attempts[8].error).toContain('Redirects are not followed');
  expect(hook.receiver.received.map(({ path }) => path)).toEqual(Array(9).fill('/in'));
});

test('slow receivers hold no connection, and delay neither another webhook nor repricing', async () => {
  const gang = await world.newGang();
  const release = barrier();
  // More of them than the pool has connections.
  const slow = [];
  while (slow.length < 11) slow.push(await newWebhook());
  for (const { receiver } of slow) {
    receiver.answer = (response) => release.opened.then(() => response.end());
  }
  const quick = await newWebhook({ types: ['rosters.repriced'] });
  await gang.buy('rifle');
  for (const hook of slow) await hook.receives(1);

  await world.game.edit('equipment', 'rifle', { cost: 31 });
  await quick.receives(1);
  expect(slow.map(({ receiver }) => receiver.received.length)).toEqual(Array(11).fill(1));
  release.open();
  for (const hook of slow) await hook.receives(3);
});

test('what a worker had claimed when it died is sent once the claim runs out', async () => {
  const hook = await newWebhook();
  await sql(`UPDATE musterbook_webhooks SET busy_until = now() + interval '1 hour'`);
  await rename('Shiv');
  await hook.latestOnce(tried(0));
  expect(hook.receiver.received).toEqual([]);
  await sql(`UPDATE musterbook_webhooks SET busy_until = now()`);
  await hook.receives(1);
});

test('a paused webhook gets only tests, and later all but the events of a deleted roster', async () => {
  const [kept, deleted] = [await world.newGang(), await world.newGang()];
  const hook = await newWebhook({ paused: true });
  await deleted.buy('rifle');
  await kept.buy('rifle');
  await soon(async () => (await hook.log()).length === 2);
  await hook.call('POST', '/test');
  await hook.latestOnce(tried(1));
  expect(hook.receiver.bodies()).toMatchObject([{ type: 'webhook.test' }]);

  await world.app.work((work) => eraseRosterEvents(work, [deleted.key]));
  await hook.call('PATCH', '', { paused: false });
  await hook.receives(2);
  expect(hook.receiver.bodies()[1].roster).toBe(kept.key);
  const dropped = (await hook.log()).at(-1);
  expect(dropped.status).toBe('dropped');
  expect((await hook.call('POST', `/deliveries/${dropped.id}/resend`)).status).toBe(409);
});

test('410 pauses a webhook, and the audit log has each change and no secret', async () => {
  await sql('DELETE FROM audit_entries');
  const hook = await newWebhook({ name: 'Old' });
  const { secret } = await hook.call('POST', '/secret');
  hook.receiver.answerWith(410);
  await hook.call('POST', '/test');
  expect((await hook.latestOnce(tried(1))).status).toBe('failed');
  for (const either of [secret, hook.secret]) verify(either, hook.receiver.received[0]);
  expect(await hook.call('PATCH', '', { name: 'New' })).toMatchObject({ paused: true });
  await hook.call('DELETE');

  const entries = await sql(`SELECT concat_ws(' | ', action, subject, detail) AS line
    FROM audit_entries ORDER BY id`);
  expect(entries.map(({ line }) => line)).toEqual([
    `Webhook created | Old | Sends what a client token may read to ${new URL(hook.receiver.url).host}.`,
    'Webhook secret replaced | Old | ',
    'Webhook changed | Old | Paused, since its receiver answered 410 Gone.',
    'Webhook changed | New | Renamed from Old.',
    'Webhook removed | New | ',
  ]);
});

test('one channel hears that a release awaits review, another gets its notes, and an app no review', async () => {
  const staff = await newWebhook({ format: 'slack', types: ['release.in_review'] });
  const players = await newWebhook({ format: 'discord', types: ['release.published'] });
  const app = await newWebhook();
  expect(players.address).toBe(`${players.receiver.url}/…`);
  const office = officeOf(world.app);
  const curator = await office.hire('curator');
  const id = await curator.draft('equipment/knife', { cost: 16 });
  await curator.send('PATCH', `/releases/${id}`, { name: '<!here> *sale*' });
  await curator.move(id, 'submit');
  await office.publish(id);
  await Promise.all([staff.receives(1), players.receives(1), app.receives(2)]);
  // A repricing of earlier tests' rosters may follow.
  const types = app.receiver.bodies().map(({ type }) => type);
  expect(types.slice(0, 2)).toEqual(['content.changed', 'release.published']);

  expect(staff.receiver.bodies()[0].text.split('\n')).toEqual([
    '“&lt;!here&gt; *sale*” awaits review',
    `Submitted by ${curator.name}.`,
    `${SITE}/admin/resources/releases/records/${id}/show`,
  ]);
  expect(players.receiver.bodies()[0].content).toBe(
    '**\\<!here\\> \\*sale\\***\n\nEquipment\n\n\\- Knife 15¢ → 16¢',
  );
});

test.each([
  [{ url: 'ftp://127.0.0.1/' }, 'url'],
  [{ url: 'nowhere' }, 'url'],
  [{ types: ['roster.opration'] }, 'types'],
  [{ format: 'discord' }, 'types'],
  [{ format: 'slack', types: ['roster.operation'] }, 'types'],
])('%j is refused at its field', async (fault, path) => {
  const { body } = await call('POST', '', { name: 'App', url: 'http://127.0.0.1/', ...fault });
  expect(body).toMatchObject({ status: 422, problems: [{ path }] });
});

test('deliveries are kept for 30 days', async () => {
  const hook = await newWebhook();
  await hook.call('POST', '/test');
  await hook.latestOnce(tried(1));
  await sql(`UPDATE musterbook_webhook_deliveries SET created_at = now() - interval '31 days'`);
  const { id } = await hook.call('POST', '/test');
  await runJob(world.app, 'expiry');
  expect(await hook.log()).toMatchObject([{ id }]);
});
