/** Making, changing and removing webhooks. Each change is entered in the audit log. */
import { Conflict, InvalidInput, NotFound, type Work } from '../../cli/entries/musterbook.js';
import { privateHostProblem } from './addresses.js';
import { CHAT_TYPES } from './bodies.js';
import type { Settings, Webhook, WebhookWithSecret } from './schemas.js';
import type { Services } from './services.js';
import { newSecret } from './signing.js';

export const MOST_WEBHOOKS = 20;

type Stored = Omit<Webhook, 'address'> & { url: string };

const SELECT_WEBHOOKS = `
  SELECT id, name, url, format, types, paused, failing,
    (SELECT count(*) FROM musterbook_webhook_deliveries
      WHERE webhook_id = webhook.id AND status = 'pending') AS pending
  FROM musterbook_webhooks AS webhook`;

/** Whoever knows the path of a chat's webhook can post there. */
export function shown({ url, ...webhook }: Stored): Webhook {
  const { origin, pathname } = new URL(url);
  return { ...webhook, address: origin + (webhook.format === 'standard' ? pathname : '/…') };
}

export async function listWebhooks({ database }: Services): Promise<Webhook[]> {
  return (await database.rows<Stored>(`${SELECT_WEBHOOKS} ORDER BY id`)).map(shown);
}

/** In a unit of work it also locks the webhook. */
export async function findWebhook({ database }: Services, id: string): Promise<Stored> {
  const [webhook] = await database.rows<Stored>(
    `${SELECT_WEBHOOKS} WHERE id = $1 ${database.currentWork ? 'FOR NO KEY UPDATE' : ''}`,
    [/^\d{1,9}$/.test(id) ? id : null],
  );
  if (!webhook) throw new NotFound(`There is no webhook "${id}".`);
  return webhook;
}

/** Only what is given is checked, so a webhook can be paused whatever has changed around it. */
function check(services: Services, format: Settings['format'], { url, types }: Partial<Settings>) {
  const isChat = format !== 'standard';
  const known = isChat ? CHAT_TYPES : services.events.types().map(({ type }) => type);
  const unknown = types?.find((type) => !known.includes(type));
  const problems = Object.entries({
    url: url !== undefined && !services.allowPrivate && privateHostProblem(url),
    types:
      unknown !== undefined
        ? `"${unknown}" is not one of ${known.join(', ')}.`
        : isChat && types?.length === 0 && 'Choose what the channel is told.',
  }).flatMap(([path, message]) => (message ? [{ path, message }] : []));
  if (problems.length > 0) throw new InvalidInput(problems);
}

const typesInWords = (types: readonly string[]) =>
  types.join(', ') || 'what a client token may read';

export async function createWebhook(services: Services, work: Work, settings: Settings) {
  const { name, url, format, types, paused } = settings;
  check(services, format, settings);
  await work.rows('LOCK TABLE musterbook_webhooks IN SHARE ROW EXCLUSIVE MODE');
  const secret = newSecret();
  const [made] = await work.rows<{ id: number }>(
    `INSERT INTO musterbook_webhooks (name, url, format, types, paused, secret)
     SELECT $1, $2, $3, $4, $5, $6 WHERE (SELECT count(*) FROM musterbook_webhooks) < $7 RETURNING id`,
    [name, url, format, types, paused, secret, MOST_WEBHOOKS],
  );
  if (!made) throw new Conflict(`There can be ${MOST_WEBHOOKS} webhooks: remove one first.`);
  const detail = `Sends ${typesInWords(types)} to ${new URL(url).host}.`;
  await services.audit(work, { action: 'Webhook created', subject: name, detail });
  return { ...shown(await findWebhook(services, String(made.id))), secret };
}

function changesInWords(before: Settings, after: Settings): string {
  const sentences = [
    after.name !== before.name && `Renamed from ${before.name}.`,
    after.url !== before.url && `Has a new address, at ${new URL(after.url).host}.`,
    String(after.types) !== String(before.types) && `Now sends ${typesInWords(after.types)}.`,
    after.paused !== before.paused && (after.paused ? 'Paused.' : 'Resumed.'),
  ];
  return sentences.filter(Boolean).join(' ');
}

export async function changeWebhook(
  services: Services,
  work: Work,
  id: string,
  change: Partial<Omit<Settings, 'format'>>,
): Promise<Webhook> {
  const before = await findWebhook(services, id);
  check(services, before.format, change);
  const after = { ...before, ...change };
  const { name, url, types, paused } = after;
  await work.rows(
    'UPDATE musterbook_webhooks SET name = $2, url = $3, types = $4, paused = $5 WHERE id = $1',
    [id, name, url, types, paused],
  );
  const detail = changesInWords(before, after);
  if (detail) await services.audit(work, { action: 'Webhook changed', subject: name, detail });
  return shown(after);
}

/** For a day, deliveries are signed with the old secret too, so that the receiver misses nothing. */
export async function replaceSecret(
  services: Services,
  work: Work,
  id: string,
): Promise<WebhookWithSecret> {
  const webhook = await findWebhook(services, id);
  const secret = newSecret();
  await work.rows(
    `UPDATE musterbook_webhooks
        SET secret = $2, old_secret = secret, old_secret_until = now() + interval '1 day'
      WHERE id = $1`,
    [id, secret],
  );
  await services.audit(work, { action: 'Webhook secret replaced', subject: webhook.name });
  return { ...shown(webhook), secret };
}

export async function removeWebhook(services: Services, work: Work, id: string): Promise<void> {
  const { name } = await findWebhook(services, id);
  await work.rows('DELETE FROM musterbook_webhooks WHERE id = $1', [id]);
  await services.audit(work, { action: 'Webhook removed', subject: name });
}
