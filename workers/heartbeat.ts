import { randomUUID } from 'node:crypto';
import os from 'node:os';
import type { Reader } from '../server/index.js';

/** This process's row in `workers`, from which any other can tell that it is alive. */
export function heartbeat(database: Reader) {
  const id = randomUUID();
  const name = `${os.hostname()}:${process.pid}`;
  return (state: 'running' | 'stopped') =>
    database.rows(
      `WITH forgotten AS (DELETE FROM workers WHERE id <> $1 AND last_seen < now() - interval '1 day')
       INSERT INTO workers (id, name, stopped) VALUES ($1, $2, $3)
       ON CONFLICT (id) DO UPDATE SET last_seen = now(), stopped = $3`,
      [id, name, state === 'stopped'],
    );
}
