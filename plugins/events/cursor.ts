import { InvalidInput, oneRow, Refusal, type Reader } from '../../server/index.js';
import { RETENTION_DAYS } from './removal.js';

/** The id is there because a database that is put back gives its positions out again. */
export interface Place {
  position: number;
  id: string;
}

/** Stands for the end of the feed. */
export const LATEST = 'latest';

const CURSOR = /^(\d{1,15})_([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})$/;
const REMEDY = `Take a new one with cursor=${LATEST}, and then load again whatever you keep.`;

export const cursorOf = ({ position, id }: Place) => `${position}_${id}`;

export function parseCursor(cursor: string): Place {
  const [, position, id] = CURSOR.exec(cursor) ?? [];
  if (id) return { position: Number(position), id };
  throw InvalidInput.at('cursor', `Pass the cursor of the answer before, or "${LATEST}".`);
}

/** What came after a cursor can no longer be told in full. */
export class CursorGone extends Refusal {
  constructor(reason: string) {
    super(410, `${reason} ${REMEDY}`);
  }
}

export async function requireKept(reader: Reader, { position, id }: Place): Promise<void> {
  const { start, found } = await oneRow<{ start: number; found: string | null }>(
    reader,
    `SELECT min(position) AS start, (SELECT id FROM musterbook_events WHERE position = $1) AS found
       FROM musterbook_events`,
    [position],
  );
  if (found === id) return;
  throw new CursorGone(
    position < start
      ? `This cursor has expired: events are kept for ${RETENTION_DAYS} days.`
      : 'This cursor is from another database, or from before this one was restored to an earlier state.',
  );
}
