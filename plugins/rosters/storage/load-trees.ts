import { groupBy } from '../../../server/collections.js';
import { NotFound, oneRow, readAhead, type Reader, type Work } from '../../../server/index.js';
import { newAssignment, newFighter } from '../tree.js';
import type { FighterNode, RosterNode, StoredTree } from '../tree.js';
import { ASSIGNMENTS, FIGHTERS, ROSTERS, selectList } from './columns.js';
import type { AssignmentRow, FighterRow } from './columns.js';
import { sparseRows, type SentRows } from './sparse-rows.js';

export type StoredRoster = Omit<RosterNode, 'cleanVersion'> & { id: number };

/** A roster's own row. `dirty` can be out of date after a wait for its lock: its tree's never is. */
export const SELECT_ROSTERS = `SELECT rosters.id, ${selectList(ROSTERS)},
  (SELECT count(*) > 0 FROM marks WHERE roster_id = rosters.id) AS dirty FROM rosters`;

/**
 * The marks of the rosters whose ids are in `$1`. That table is empty at one moment and huge the next,
 * so its statistics mislead the planner. `OFFSET 0` makes it look rows up one by one.
 */
export const MARKS_OF_ROSTERS = `unnest($1::integer[]) wanted,
  LATERAL (SELECT ctid AS address, * FROM marks WHERE roster_id = wanted OFFSET 0) marks`;

export function noSuchRoster(key: string): NotFound {
  return new NotFound(`There is no roster "${key}".`);
}

export async function findRoster(reader: Reader, key: string): Promise<StoredRoster> {
  const [roster] = await reader.rows<StoredRoster>(`${SELECT_ROSTERS} WHERE key = $1`, [key]);
  if (!roster) throw noSuchRoster(key);
  return roster;
}

/** Locks the rosters that exist, in id order. Take the content lock first. */
export function lockRosters(
  work: Work,
  which: { keys: readonly string[] } | { ids: readonly number[] },
): Promise<StoredRoster[]> {
  const [column, values] = 'keys' in which ? ['key', which.keys] : ['id', which.ids];
  return work.rows(`${SELECT_ROSTERS} WHERE ${column} = ANY($1) ORDER BY id FOR NO KEY UPDATE`, [
    values,
  ]);
}

/** The keys of some of a roster's fighters, and of some of their assignments. */
export interface Branches {
  fighters: readonly string[];
  assignments: readonly string[];
}

/** Narrows trees to their dirty rows, or to some branches, by roster id. */
type Only = 'dirty' | ReadonlyMap<number, Branches>;

/** Lines of a roster that wait to be repriced. Null lists stand for all of them. */
interface Mark {
  rosterId: number;
  /** The content version at which they were last right, or 0 if that is not known. */
  cleanVersion: number;
  fighters: string[] | null;
  assignments: string[] | null;
}

interface Loaded {
  marks: Mark[];
  fighters: SentRows;
  assignments: SentRows;
}

/** The fields that every row states. Any other usually has the value that a new node gives it. */
const stated = (...fields: string[]) =>
  Object.fromEntries(
    ['rosterId', 'key', 'position', 'rating', ...fields].map((field) => [field, undefined]),
  ) as never;
const OF_FIGHTERS = stated('id', 'name', 'fighterType');
const OF_ASSIGNMENTS = stated('fighterKey', 'equipment');

const fighterRows = sparseRows<FighterRow & FighterNode>(
  FIGHTERS,
  () => newFighter(OF_FIGHTERS) as FighterRow & FighterNode,
);
const assignmentRows = sparseRows<AssignmentRow>(
  ASSIGNMENTS,
  () => newAssignment(OF_ASSIGNMENTS) as AssignmentRow,
);

const asJson = (select: string) => `(SELECT coalesce(json_agg(one), '[]') FROM (${select}) one)`;

/** `from` is given a table's name, and says which of its rows to read. */
function selectTrees(
  from: (table: string, position: number) => string,
  as: 'select' | 'selectFew' = 'select',
): string {
  const marks = `SELECT roster_id AS "rosterId", clean_version AS "cleanVersion", fighters, assignments
    FROM ${MARKS_OF_ROSTERS}`;
  const order = 'roster_id, position, key';
  return `SELECT ${asJson(marks)} AS marks, ${fighterRows[as](from('fighters', 2), order)},
    ${assignmentRows[as](from('assignments', 4), order)}`;
}

const whole = (table: string) => `${table} WHERE roster_id = ANY($1)`;
const SELECT_WHOLE = selectTrees(whole);
const SELECT_ONE = selectTrees(whole, 'selectFew');

/** The rows of a table that some pairs of a roster's id and a key name. */
const named = (table: string, pairs: string) => `(${pairs}) pair (owner_id, own_key),
  LATERAL (SELECT * FROM ${table} WHERE (roster_id, key) = (owner_id, own_key) OFFSET 0) ${table}`;

// Without a clean version no stored figure can be relied on, so such a tree is read whole.
const SELECT_DIRTY = selectTrees((table) =>
  named(
    table,
    `SELECT DISTINCT roster_id, unnest(CASE WHEN clean_version > 0 THEN marks.${table}
       ELSE ARRAY(SELECT key FROM ${table} WHERE roster_id = marks.roster_id) END)
     FROM ${MARKS_OF_ROSTERS}`,
  ),
);

const SELECT_BRANCHES = selectTrees((table, at) =>
  named(
    table,
    `SELECT DISTINCT * FROM unnest($${at}::integer[], $${at + 1}::text[]) given (id, key)`,
  ),
);

function queryFor(ids: number[], only?: Only): { sql: string; parameters: unknown[] } {
  if (!only) return { sql: ids.length === 1 ? SELECT_ONE : SELECT_WHOLE, parameters: [ids] };
  if (only === 'dirty') return { sql: SELECT_DIRTY, parameters: [ids] };
  const pairs = (['fighters', 'assignments'] as const).flatMap((table) => {
    const keys = ids.map((id) => only.get(id)?.[table] ?? []);
    return [ids.flatMap((id, index) => keys[index]?.map(() => id)), keys.flat()];
  });
  return { sql: SELECT_BRANCHES, parameters: [ids, ...pairs] };
}

function treesOf(rosters: readonly StoredRoster[], rows: Loaded): StoredTree[] {
  const marks = groupBy(rows.marks, ({ rosterId }) => rosterId);
  const isMarked = (table: keyof Branches, { rosterId, key }: FighterRow | AssignmentRow) =>
    marks.get(rosterId)?.some((mark) => mark[table]?.includes(key) ?? true) ?? false;

  const fighters = new Map(rosters.map(({ id }) => [id, new Map<string, FighterNode>()]));
  for (const row of fighterRows.read(rows.fighters)) {
    row.dirty = isMarked('fighters', row);
    fighters.get(row.rosterId)?.set(row.key, row);
  }
  for (const row of assignmentRows.read(rows.assignments)) {
    row.dirty = isMarked('assignments', row);
    fighters.get(row.rosterId)?.get(row.fighterKey)?.assignments.push(row);
  }
  return rosters.map((roster) => {
    const versions = marks.get(roster.id)?.map(({ cleanVersion }) => cleanVersion);
    return {
      ...roster,
      dirty: versions !== undefined,
      cleanVersion: (versions && Math.min(...versions)) || null,
      fighters: [...(fighters.get(roster.id)?.values() ?? [])],
    };
  });
}

/** Loads the trees of these rosters in one query. The reader must hold their locks, or be a snapshot. */
export async function loadTrees(
  reader: Reader,
  rosters: readonly StoredRoster[],
  only?: Only,
): Promise<StoredTree[]> {
  if (rosters.length === 0) return [];
  const ids = rosters.map(({ id }) => id);
  const { sql, parameters } = queryFor(ids, only);
  return treesOf(rosters, await oneRow(reader, sql, parameters));
}

export async function loadTree(reader: Reader, roster: StoredRoster): Promise<StoredTree> {
  const [tree] = await loadTrees(reader, [roster]);
  return tree as StoredTree;
}

/** Every roster, or those with these ids, as trees in batches. Use it in a snapshot. */
export async function* treeBatches(
  reader: Reader,
  { ids, size = 250, only }: { ids?: readonly number[]; size?: number; only?: Only } = {},
): AsyncGenerator<StoredTree[]> {
  const ownRows = asJson(`${SELECT_ROSTERS} WHERE id = ANY($1) ORDER BY id`);
  function load(batch: number[]) {
    const { sql, parameters } = queryFor(batch, only);
    return oneRow<Loaded & { rosters: StoredRoster[] }>(
      reader,
      `${sql}, ${ownRows} AS rosters`,
      parameters,
    );
  }
  for await (const rows of readAhead(ids ?? (await rosterIds(reader)), size, load)) {
    yield treesOf(rows.rosters, rows);
  }
}

export async function rosterIds(reader: Reader): Promise<number[]> {
  const rows = await reader.rows<{ id: number }>('SELECT id FROM rosters ORDER BY id');
  return rows.map(({ id }) => id);
}
