import { setImmediate } from 'node:timers/promises';
import { groupBy } from '../../../server/collections.js';
import { oneRow, type Reader } from '../../../server/index.js';
import { ASSIGNMENTS, FIGHTERS, ROSTERS, type TreeTable } from '../storage/columns.js';
import { CHECKED } from './check.js';
import type { AssignmentToCheck, FighterToCheck, RosterToCheck } from './check.js';

const BATCH_SIZE = 250;

/** Rows as one list for each field. With no rows, each is null. */
type Columns<Row> = { [Field in keyof Row]: Row[Field][] | null };

interface Batch {
  rosters: Columns<Omit<RosterToCheck, 'fighters'> & { id: number }>;
  fighters: Columns<Omit<FighterToCheck, 'assignments'> & { rosterId: number }>;
  assignments: Columns<AssignmentToCheck & { rosterId: number; fighterKey: string }>;
}

function columnsOf(table: TreeTable, fields: readonly string[], which: string): string {
  const nameOf = (field: string) => table.columns.find((one) => one.field === field)?.name ?? field;
  return `(SELECT json_build_object(${fields.map((field) => `'${field}', json_agg(${nameOf(field)})`).join()})
    FROM (SELECT ${fields.map(nameOf).join()} FROM ${table.name} WHERE ${which}) chosen) AS ${table.name}`;
}

const OF_ROSTERS = 'roster_id = ANY($1) ORDER BY position, key';

// A preview may read every row of every roster. Node parses a few long lists in a fraction of the
// time that it takes for as many rows, and PostgreSQL makes the next batch meanwhile.
const SELECT_BATCH = `SELECT
  ${columnsOf(ROSTERS, ['id', ...CHECKED.rosters], 'id = ANY($1) ORDER BY id')},
  ${columnsOf(FIGHTERS, ['rosterId', ...CHECKED.fighters], OF_ROSTERS)},
  ${columnsOf(ASSIGNMENTS, ['rosterId', 'fighterKey', ...CHECKED.assignments], OF_ROSTERS)}`;

function rowsOf<Row>(columns: Columns<Row>): Row[] {
  const fields = Object.keys(columns) as (keyof Row)[];
  const rows = (columns[fields[0] as keyof Row] ?? []).map(() => ({}) as Row);
  for (const field of fields) {
    columns[field]?.forEach((value, index) => ((rows[index] as Row)[field] = value));
  }
  return rows;
}

function treesOf(batch: Batch): RosterToCheck[] {
  const fighters = groupBy(rowsOf(batch.fighters), ({ rosterId }) => rosterId);
  const assignments = groupBy(rowsOf(batch.assignments), ({ rosterId }) => rosterId);
  return rowsOf(batch.rosters).map((roster) => {
    const held = groupBy(assignments.get(roster.id) ?? [], ({ fighterKey }) => fighterKey);
    const own = (fighters.get(roster.id) ?? []).map((fighter) =>
      Object.assign(fighter, { assignments: held.get(fighter.key) ?? [] }),
    );
    return { ...roster, fighters: own };
  });
}

/** As much of these rosters as checks are given, in batches. Use it in a snapshot. */
export async function* batchesToCheck(reader: Reader, ids: readonly number[]) {
  function ask(start: number) {
    if (start >= ids.length) return undefined;
    const asked = oneRow<Batch>(reader, SELECT_BATCH, [ids.slice(start, start + BATCH_SIZE)]);
    // It is awaited later, and a failure until then must not count as unhandled.
    asked.catch(() => undefined);
    return asked;
  }
  let next = ask(0);
  try {
    for (let start = BATCH_SIZE; next; start += BATCH_SIZE) {
      const batch = await next;
      next = ask(start);
      // Lets the query leave before the thread is taken.
      await setImmediate();
      yield treesOf(batch);
    }
  } finally {
    await Promise.allSettled([next]);
  }
}
