import { createHash } from 'node:crypto';
import type { Request } from 'express';
import { oneRow, type Reader, type Work } from '../database/work.js';
import { Conflict, InvalidInput } from '../errors.js';
import { containing } from '../text.js';
import type { Answer } from './answer.js';
import { problemAnswer } from './problem.js';
import { FileAnswer, type WriteRoute } from './route.js';

export const IDEMPOTENCY_HEADER = 'Idempotency-Key';
export const IDEMPOTENCY_KEY = /^[ -~]{1,255}$/;

export interface Attempt {
  key: string;
  /** Tells a repeat from another request under the same key. */
  fingerprint: string;
  confidential: boolean;
}

export function attemptOf(route: WriteRoute, request: Request, bytes: Buffer): Attempt | undefined {
  const key = request.get(IDEMPOTENCY_HEADER);
  if (key === undefined) return undefined;
  if (!IDEMPOTENCY_KEY.test(key)) {
    throw InvalidInput.at(IDEMPOTENCY_HEADER, 'Use 1 to 255 ASCII characters, such as a UUID.');
  }
  const { confidential = false } = route;
  const hash = createHash('sha256').update(`${request.method} ${request.url}\n`);
  // A fast hash of a body that holds a password could be searched for that password.
  if (!confidential) hash.update(bytes);
  return { key, fingerprint: hash.digest('base64url'), confidential };
}

/**
 * Runs the action unless this request was made before. The key commits or rolls back with the
 * action, and an identical request that arrives meanwhile waits on its row.
 */
export async function actOnce(
  work: Work,
  { key, fingerprint, confidential }: Attempt,
  act: () => Promise<Answer>,
): Promise<{ answer: Answer; replayed: boolean }> {
  const first = await oneRow<{ fingerprint: string; status: number | null; body: string | null }>(
    work,
    `INSERT INTO idempotency_keys (actor_id, key, fingerprint) VALUES ($1, $2, $3)
     ON CONFLICT (actor_id, key) DO UPDATE SET key = excluded.key
     RETURNING fingerprint, status, body`,
    [work.actor.id, key, fingerprint],
  );
  if (first.fingerprint !== fingerprint) {
    throw InvalidInput.at(IDEMPOTENCY_HEADER, 'This key was already used for another request.');
  }
  if (first.status) return { answer: { status: first.status, body: first.body }, replayed: true };

  const answer = await act();
  const kept =
    confidential || answer instanceof FileAnswer
      ? problemAnswer(new Conflict('This was already done, and its answer is given only once.'))
      : answer;
  await work.rows(
    'UPDATE idempotency_keys SET status = $3, body = $4 WHERE actor_id = $1 AND key = $2',
    [work.actor.id, key, kept.status, kept.body],
  );
  return { answer, replayed: false };
}

export async function expireIdempotencyKeys(reader: Reader): Promise<void> {
  await reader.rows(`DELETE FROM idempotency_keys WHERE created_at < now() - interval '24 hours'`);
}

/** Drops the kept answers that hold any of these texts. A repeat of their requests still does nothing. */
export async function forgetAnswers(work: Work, texts: readonly string[]): Promise<void> {
  const { status, body } = problemAnswer(
    new Conflict('This was already done. Its answer named something that has since been deleted.'),
  );
  await work.rows('UPDATE idempotency_keys SET status = $2, body = $3 WHERE body LIKE ANY($1)', [
    texts.map(containing),
    status,
    body,
  ]);
}
