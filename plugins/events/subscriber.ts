import { SetupError, systemActor, type Job, type Kernel, type Work } from '../../server/index.js';
import { CursorGone } from './cursor.js';
import type { FeedEvent } from './event-type.js';
import { readFeed } from './read.js';
import type { EventTypes } from './registry.js';

const BATCH_SIZE = 100;
/** Subscribers look for themselves, since waking them would cost each purchase a job. */
const EVERY_MS = 2000;

export interface Subscriber {
  /** Its place in the feed is kept under this name, which is also its job's. */
  readonly name: string;
  /** All types, if left out. */
  readonly types?: readonly string[];
  /**
   * Is given the next events, oldest first, in the transaction that moves its place past them. If it
   * throws, it is given them again.
   */
  handle(batch: { work: Work; events: readonly FeedEvent[] }): void | Promise<void>;
}

/** A job that takes a subscriber through the feed, from the oldest event that is kept. */
export function subscriberJob(
  { database, log }: Kernel,
  registry: EventTypes,
  subscriber: Subscriber,
): Job {
  const { name } = subscriber;

  async function readOn(cursor: string | undefined) {
    const types = subscriber.types ?? registry.all.map(({ type }) => type);
    const query = { types, limit: BATCH_SIZE };
    return readFeed(database, { ...query, cursor }).catch((error: unknown) => {
      if (!(error instanceof CursorGone)) throw error;
      log.error({ subscriber: name }, 'A subscriber missed events, which are no longer kept');
      return readFeed(database, query);
    });
  }

  /** True if there may be more. */
  async function takeBatch(): Promise<boolean> {
    const [stored] = await database.rows<{ cursor: string }>(
      'SELECT cursor FROM musterbook_event_subscribers WHERE name = $1',
      [name],
    );
    const { items, cursor, more } = await readOn(stored?.cursor);
    if (cursor === stored?.cursor) return false;
    return database.work(systemActor(name), async (work) => {
      const [won] = await work.rows(
        `INSERT INTO musterbook_event_subscribers AS stored VALUES ($1, $2)
         ON CONFLICT (name) DO UPDATE SET cursor = $2 WHERE stored.cursor = $3 RETURNING 1`,
        [name, cursor, stored?.cursor],
      );
      if (won && items.length > 0) await subscriber.handle({ work, events: items });
      return Boolean(won) && more;
    });
  }

  return {
    name,
    everyMs: EVERY_MS,
    atStart: true,
    async run(_data, { signal }) {
      while (!signal.aborted && (await takeBatch()));
    },
  };
}

export function requireKnownTypes(registry: EventTypes, { name, types = [] }: Subscriber): void {
  const unknown = types.find((type) => !registry.has(type));
  if (unknown === undefined) return;
  throw new SetupError(`The subscriber "${name}" asks for "${unknown}", which no plugin records.`);
}
