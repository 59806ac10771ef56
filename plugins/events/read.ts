import { oneRow, type Database, type Reader } from '../../server/index.js';
import { cursorOf, LATEST, parseCursor, requireKept, type Place } from './cursor.js';
import type { FeedEvent } from './event-type.js';
import { placeEvents } from './positions.js';

interface StoredEvent extends Place {
  type: string;
  at: Date;
  data: object;
}

export interface FeedPage {
  items: FeedEvent[];
  cursor: string;
  more: boolean;
}

interface FeedQuery {
  /** Without one, reading starts at the oldest event that is kept. */
  cursor?: string;
  types: readonly string[];
  limit: number;
}

const SELECT_EVENTS = 'SELECT position, id, type, at, data FROM musterbook_events';

function eventFrom({ id, type, at, data }: StoredEvent): FeedEvent {
  return { id, type, at: at.toISOString(), ...data };
}

/** Call it outside any unit of work, which would keep the feed's lock until it ended. */
export async function readFeed(
  database: Database,
  { cursor, types, limit }: FeedQuery,
): Promise<FeedPage> {
  const from = cursor === undefined || cursor === LATEST ? undefined : parseCursor(cursor);
  await placeEvents(database);
  const end = await oneRow<Place>(
    database,
    `SELECT position, id FROM musterbook_events WHERE position IS NOT NULL
      ORDER BY position DESC LIMIT 1`,
  );
  if (cursor === LATEST || cursor === cursorOf(end)) {
    return { items: [], cursor: cursorOf(end), more: false };
  }

  const rows = await database.rows<StoredEvent>(
    `${SELECT_EVENTS} WHERE position > $1 AND position <= $2 AND type = ANY($3)
      ORDER BY position LIMIT $4`,
    [from?.position ?? 0, end.position, types, limit + 1],
  );
  // Asked last, so that pruning cannot come between the check and the reading.
  if (from) await requireKept(database, from);
  const page = rows.slice(0, limit);
  const more = rows.length > limit;
  const reached = more ? (page.at(-1) as Place) : end;
  return { items: page.map(eventFrom), cursor: cursorOf(reached), more };
}

/** Nothing once it has been pruned, or its roster deleted. */
export async function findEvent(reader: Reader, id: string): Promise<FeedEvent | undefined> {
  const [row] = await reader.rows<StoredEvent>(
    `${SELECT_EVENTS} WHERE id = $1 AND type IS NOT NULL`,
    [id],
  );
  return row && eventFrom(row);
}
