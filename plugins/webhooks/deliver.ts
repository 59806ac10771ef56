import { systemActor, type FeedEvent } from '../../cli/entries/musterbook.js';
import { secondsToWait } from './back-off.js';
import { bodyOf, TEST_TYPE } from './bodies.js';
import { post, TIMEOUT_SECONDS, type Answer } from './post.js';
import type { Attempt, Delivery, Format } from './schemas.js';
import type { Services } from './services.js';
import { signedHeaders } from './signing.js';

const GONE = 410;
const CLAIM_SECONDS = 3 * TIMEOUT_SECONDS;

/** The deliveries that `webhook` should be sent now. */
const DUE = `
  FROM musterbook_webhook_deliveries WHERE webhook_id = webhook.id AND status = 'pending'
   AND due_at <= now() AND (urgent OR NOT webhook.paused)`;

interface Claim extends Pick<Delivery, 'id' | 'event' | 'type' | 'attempts' | 'createdAt'> {
  webhook: number;
  name: string;
  url: string;
  format: Format;
  secrets: string[];
}

export async function webhooksWithWork({ database }: Services): Promise<number[]> {
  const rows = await database.rows<{ id: number }>(
    `SELECT id FROM musterbook_webhooks AS webhook WHERE busy_until < now() AND EXISTS (SELECT ${DUE})`,
  );
  return rows.map(({ id }) => id);
}

/** The claim is a time in the webhook's row, so no lock or connection is held while sending. */
function claimNext({ database }: Services, webhook: number): Promise<Claim | undefined> {
  return database.work(systemActor('webhooks'), async (work) => {
    const [free] = await work.rows(
      'SELECT FROM musterbook_webhooks WHERE id = $1 AND busy_until < now() FOR NO KEY UPDATE',
      [webhook],
    );
    if (!free) return undefined;
    const [claim] = await work.rows<Claim>(
      `WITH next AS (
         SELECT delivery.* FROM musterbook_webhooks AS webhook,
           LATERAL (SELECT * ${DUE} ORDER BY urgent DESC, id LIMIT 1) AS delivery
          WHERE webhook.id = $1
       )
       UPDATE musterbook_webhooks AS webhook SET busy_until = now() + $2 * interval '1 second'
         FROM next WHERE webhook.id = $1
       RETURNING next.id, event_id AS event, type, attempts, next.created_at AS "createdAt",
         webhook.id AS webhook, name, url, format,
         array_remove(ARRAY[secret, CASE WHEN old_secret_until > now() THEN old_secret END], NULL)
           AS secrets`,
      [webhook, CLAIM_SECONDS],
    );
    return claim;
  });
}

async function send(services: Services, claim: Claim, event: FeedEvent): Promise<Answer> {
  const { url, format, secrets } = claim;
  try {
    const body = await bodyOf(services, format, event);
    const headers = await signedHeaders(secrets, event.id, body);
    return await post({ url, headers, body, allowPrivate: services.allowPrivate });
  } catch (error) {
    // Counted as an attempt, or this delivery would stand before the others for ever.
    services.log.error({ err: error, webhook: claim.webhook }, 'A webhook’s message failed');
    return { status: null, reason: 'The message could not be made. The worker’s log says why.' };
  }
}

function errorOf(answer: Answer, event: FeedEvent): string | null {
  if (answer.status === null) return answer.reason;
  const { status, text } = answer;
  if (status >= 200 && status < 300) return null;
  if (status >= 300 && status < 400) return 'Redirects are not followed: give the final address.';
  // An answer may quote what it was sent, and the log must keep nothing of a roster.
  const quoted = 'roster' in event || 'rosters' in event ? '' : text.replace(/[\s\p{Cc}]+/gu, ' ');
  return [...quoted.trim()].slice(0, 200).join('') || 'The receiver did not accept it.';
}

interface Outcome {
  status: Delivery['status'];
  attempt?: Attempt;
  wait?: number;
}

async function tryOnce(services: Services, claim: Claim): Promise<Outcome> {
  const isTest = claim.type === TEST_TYPE;
  const event = isTest
    ? { id: claim.event, type: TEST_TYPE, at: claim.createdAt.toISOString() }
    : await services.events.find(claim.event);
  if (!event) return { status: 'dropped' };

  const started = new Date();
  const answer = await send(services, claim, event);
  const attempt = {
    at: started.toISOString(),
    status: answer.status,
    error: errorOf(answer, event),
    milliseconds: Date.now() - started.getTime(),
  };
  if (attempt.error === null) return { status: 'delivered', attempt };
  const retryAfter = answer.status === null ? undefined : answer.retryAfter;
  const wait = isTest ? undefined : secondsToWait(claim.attempts.length + 1, retryAfter);
  return { status: wait === undefined ? 'failed' : 'pending', attempt, wait };
}

function record({ database, audit }: Services, claim: Claim, { status, attempt, wait }: Outcome) {
  return database.work(systemActor('webhooks'), async (work) => {
    await work.rows(
      `UPDATE musterbook_webhooks SET busy_until = DEFAULT, failing = coalesce($2, failing)
        WHERE id = $1`,
      [claim.webhook, attempt && attempt.error !== null],
    );
    await work.rows(
      `UPDATE musterbook_webhook_deliveries
          SET status = $2, urgent = false, attempts = attempts || $3::jsonb,
              due_at = now() + $4 * interval '1 second'
        WHERE id = $1`,
      [claim.id, status, JSON.stringify(attempt ? [attempt] : []), wait ?? 0],
    );
    if (attempt?.status !== GONE) return;
    const [paused] = await work.rows(
      'UPDATE musterbook_webhooks SET paused = true WHERE id = $1 AND url = $2 AND NOT paused RETURNING 1',
      [claim.webhook, claim.url],
    );
    const detail = 'Paused, since its receiver answered 410 Gone.';
    if (paused) await audit(work, { action: 'Webhook changed', subject: claim.name, detail });
  });
}

/** Sends a webhook what is due, one delivery at a time, unless another worker is doing so. */
export async function deliverDue(services: Services, webhook: number, signal: AbortSignal) {
  while (!signal.aborted) {
    const claim = await claimNext(services, webhook);
    if (!claim) return;
    await record(services, claim, await tryOnce(services, claim));
  }
}
