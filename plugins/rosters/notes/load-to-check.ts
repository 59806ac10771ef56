// A preview may read every row of every roster, and that is most of its time. So rows come as one
// JSON list for each column, without the empty values, which both sides handle several times as
// fast as rows. PostgreSQL also makes the next batch while this one is checked.
import { setImmediate } from 'node:timers/promises';
import { oneRow, type Reader } from '../../../server/index.js';
import { ASSIGNMENTS, FIGHTERS, ROSTERS, type TreeTable } from '../storage/columns.js';
import type { AssignmentToCheck, FighterToCheck, RosterToCheck } from './check.js';

const BATCH_SIZE = 250;

// Rows share these, so nothing may change them.
const NO_KEYS = Object.freeze([]) as never[];
const NO_VALUES = Object.freeze({});

type RosterRow = RosterToCheck & { id: number };
type FighterRow = FighterToCheck & { rosterId: number };
type AssignmentRow = AssignmentToCheck & { rosterId: number; fighterKey: string };

// Every row starts as one of these. A field that is not undefined here is sent only where it differs.
const blankRoster = () =>
  ({
    id: undefined,
    key: undefined,
    name: undefined,
    house: undefined,
    state: undefined,
    attributeValues: NO_KEYS,
    fields: NO_VALUES,
    fighters: [],
  }) satisfies Record<keyof RosterRow, unknown>;

const blankFighter = () =>
  ({
    rosterId: undefined,
    key: undefined,
    name: undefined,
    fighterType: undefined,
    legacyFighterType: null,
    categoryOverride: null,
    isStash: false,
    archived: false,
    state: 'active',
    broughtBy: null,
    disabledDefaults: NO_KEYS,
    fields: NO_VALUES,
    assignments: [],
  }) satisfies Record<keyof FighterRow, unknown>;

const blankAssignment = () =>
  ({
    rosterId: undefined,
    fighterKey: undefined,
    key: undefined,
    equipment: undefined,
    weaponProfiles: NO_KEYS,
    accessories: NO_KEYS,
    upgrades: NO_KEYS,
    fromDefault: null,
    linkedParent: null,
    buyers: NO_VALUES,
  }) satisfies Record<keyof AssignmentRow, unknown>;

/** For each field its values, and the places of their rows unless every row has one. */
type Columns = Record<string, [values: unknown[] | null, places?: number[] | null]>;

function differs(column: string, blank: unknown): string {
  if (blank === null) return `${column} IS NOT NULL`;
  if (blank === NO_KEYS) return `cardinality(${column}) > 0`;
  return `${column} <> '${typeof blank === 'object' ? '{}' : (blank as string)}'`;
}

function selectColumns(
  table: TreeTable,
  blank: Record<string, unknown>,
  where: string,
  order: string,
) {
  const columns = [{ field: 'id', name: 'id' }, ...table.columns].filter(
    ({ field }) => field in blank,
  );
  const lists = columns.map(({ field, name }) => {
    if (blank[field] === undefined) return `'${field}', json_build_array(array_agg(${name}))`;
    const filter = `FILTER (WHERE ${differs(name, blank[field])})`;
    return `'${field}', json_build_array(json_agg(${name}) ${filter}, array_agg(place) ${filter})`;
  });
  return `(SELECT json_build_object(${lists.join()}) FROM (
    SELECT ${columns.map(({ name }) => name).join()}, row_number() OVER (ORDER BY ${order}) - 1 AS place
    FROM ${table.name} WHERE ${where} = ANY($1) ORDER BY ${order}) chosen) AS ${table.name}`;
}

const SELECT_BATCH = `SELECT ${selectColumns(ROSTERS, blankRoster(), 'id', 'id')},
  ${selectColumns(FIGHTERS, blankFighter(), 'roster_id', 'roster_id, position, key')},
  ${selectColumns(ASSIGNMENTS, blankAssignment(), 'roster_id', 'roster_id, position, key')}`;

type Batch = Record<'rosters' | 'fighters' | 'assignments', Columns>;

function rowsOf<Row>(columns: Columns, blank: () => Record<keyof Row, unknown>): Row[] {
  const rows = (columns.key?.[0] ?? []).map(blank);
  for (const [field, [values, places]] of Object.entries(columns)) {
    values?.forEach((value, index) => {
      (rows[places?.[index] ?? index] as Record<string, unknown>)[field] = value;
    });
  }
  return rows as Row[];
}

function treesOf(batch: Batch): RosterRow[] {
  const rosters = rowsOf<RosterRow>(batch.rosters, blankRoster);
  const members = new Map(rosters.map(({ id, fighters }) => [id, fighters as FighterRow[]]));
  for (const row of rowsOf<FighterRow>(batch.fighters, blankFighter))
    members.get(row.rosterId)?.push(row);
  for (const row of rowsOf<AssignmentRow>(batch.assignments, blankAssignment)) {
    const holder = members.get(row.rosterId)?.find(({ key }) => key === row.fighterKey);
    (holder?.assignments as AssignmentRow[]).push(row);
  }
  return rosters;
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
