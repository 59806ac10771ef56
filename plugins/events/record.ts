import type { Work } from '../../server/index.js';
import type { NewEvent } from './event-type.js';

/** The keys of the rosters that an event names, by which deleting one finds it. */
function rostersIn({ roster, rosters }: NewEvent['data']): string[] | undefined {
  const listed = Array.isArray(rosters) ? (rosters as ({ key?: unknown } | null)[]) : [];
  const keys = [roster, ...listed.map((each) => each?.key)].filter(
    (key) => typeof key === 'string',
  );
  return keys.length > 0 ? keys : undefined;
}

/** The parameter that `insertEventsSql` takes. */
export function eventsParameter(events: readonly NewEvent[]): string {
  return JSON.stringify(events.map((event) => ({ ...event, rosters: rostersIn(event.data) })));
}

/** For a `WITH` clause, so that events ride in a statement which is sent anyway. */
export const insertEventsSql = (parameter: string) => `
  INSERT INTO musterbook_events (type, data, rosters)
  SELECT * FROM json_to_recordset(${parameter}) AS event(type text, data jsonb, rosters text[])`;

/** They enter the feed if and when the work commits. */
export async function recordEvents(work: Work, ...events: NewEvent[]): Promise<void> {
  await work.rows(insertEventsSql('$1'), [eventsParameter(events)]);
}
