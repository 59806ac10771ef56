/** The table of deliveries is both the to-do list and the log. */
import { randomUUID } from 'node:crypto';
import { Conflict, NotFound, type FeedEvent, type Work } from '../../cli/entries/musterbook.js';
import { TEST_TYPE } from './bodies.js';
import type { Delivery } from './schemas.js';
import type { Services } from './services.js';

const KEPT_DAYS = 30;

const COLUMNS = `id, event_id AS event, type, status, attempts, created_at AS "createdAt",
  CASE status WHEN 'pending' THEN due_at END AS "nextAttemptAt"`;

/** Adds a delivery for each webhook that wants an event, and was there when it happened. */
export async function addDeliveries(services: Services, work: Work, events: readonly FeedEvent[]) {
  const forClients = services.events
    .types()
    .flatMap(({ type, roles }) => (roles.includes('client') ? type : []));
  await work.rows(
    `INSERT INTO musterbook_webhook_deliveries (webhook_id, event_id, type)
     SELECT webhook.id, event.id, event.type
       FROM unnest($1::uuid[], $2::text[], $3::timestamptz[]) WITH ORDINALITY AS event(id, type, at, place)
       JOIN musterbook_webhooks AS webhook
         ON event.at >= created_at AND event.type = ANY(coalesce(nullif(types, '{}'), $4))
      ORDER BY place FOR KEY SHARE OF webhook`,
    [
      events.map(({ id }) => id),
      events.map(({ type }) => type),
      events.map(({ at }) => at),
      forClients,
    ],
  );
}

async function addUrgent(work: Work, webhook: number, event: string, type: string) {
  const [delivery] = await work.rows<Delivery>(
    `INSERT INTO musterbook_webhook_deliveries (webhook_id, event_id, type, urgent)
     VALUES ($1, $2, $3, true) RETURNING ${COLUMNS}`,
    [webhook, event, type],
  );
  return delivery;
}

export const addTest = (work: Work, webhook: number) =>
  addUrgent(work, webhook, randomUUID(), TEST_TYPE);

/** One that is still pending is brought forward. Any other stays in the log, beside a new one. */
export async function resend({ events }: Services, work: Work, webhook: number, id: string) {
  const [delivery] = await work.rows<Delivery>(
    `SELECT ${COLUMNS} FROM musterbook_webhook_deliveries
      WHERE webhook_id = $1 AND id = $2 FOR UPDATE`,
    [webhook, /^\d{1,15}$/.test(id) ? id : null],
  );
  if (!delivery) throw new NotFound(`This webhook has no delivery "${id}".`);
  if (delivery.type !== TEST_TYPE && !(await events.find(delivery.event))) {
    throw new Conflict('Its event is no longer kept, so it cannot be sent again.');
  }
  if (delivery.status !== 'pending') return addUrgent(work, webhook, delivery.event, delivery.type);
  const [hurried] = await work.rows<Delivery>(
    `UPDATE musterbook_webhook_deliveries SET urgent = true, due_at = now()
      WHERE id = $1 RETURNING ${COLUMNS}`,
    [id],
  );
  return hurried;
}

/** Newest first. */
export function listDeliveries(
  { database }: Services,
  webhook: number,
  { limit, cursor, status }: { limit: number; cursor?: number; status?: Delivery['status'] },
) {
  return database.rows<Delivery>(
    `SELECT ${COLUMNS} FROM musterbook_webhook_deliveries
      WHERE webhook_id = $1 AND ($2::bigint IS NULL OR id < $2) AND ($3::text IS NULL OR status = $3)
      ORDER BY id DESC LIMIT $4`,
    [webhook, cursor, status, limit],
  );
}

export async function pruneDeliveries({ database }: Services): Promise<void> {
  await database.rows(
    `DELETE FROM musterbook_webhook_deliveries WHERE created_at < now() - $1 * interval '1 day'`,
    [KEPT_DAYS],
  );
}
