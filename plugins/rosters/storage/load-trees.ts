import { NotFound, type Reader, type Work } from '../../../server/index.js';
import type { FighterNode, RosterNode, StoredTree } from '../tree.js';
import { ASSIGNMENTS, FIGHTERS, ROSTERS, selectList } from './columns.js';
import type { AssignmentRow, FighterRow } from './columns.js';

export type StoredRoster = RosterNode & { id: number };

export const SELECT_ROSTERS = `SELECT rosters.id, ${selectList(ROSTERS)} FROM rosters`;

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

function rowsOf<Row>(reader: Reader, table: keyof Branches, ids: number[], only?: Only) {
  const select = (where: string, ...parameters: unknown[]) =>
    reader.rows<Row>(
      `SELECT ${selectList(table === 'fighters' ? FIGHTERS : ASSIGNMENTS)} FROM ${table}
       WHERE ${where} ORDER BY position, key`,
      parameters,
    );
  if (typeof only !== 'object')
    return select(`roster_id = ANY($1) ${only ? 'AND dirty' : ''}`, ids);
  const keys = ids.map((id) => only.get(id)?.[table] ?? []);
  return select(
    '(roster_id, key) IN (SELECT * FROM unnest($1::integer[], $2::text[]))',
    ids.flatMap((id, index) => keys[index]?.map(() => id)),
    keys.flat(),
  );
}

/** Loads the trees of these rosters in two queries. The reader must hold their locks, or be a snapshot. */
export async function loadTrees(
  reader: Reader,
  rosters: readonly StoredRoster[],
  only?: Only,
): Promise<StoredTree[]> {
  if (rosters.length === 0) return [];
  const ids = rosters.map(({ id }) => id);
  const fighterRows = await rowsOf<FighterRow>(reader, 'fighters', ids, only);
  const assignmentRows = await rowsOf<AssignmentRow>(reader, 'assignments', ids, only);

  const fighters = new Map(rosters.map(({ id }) => [id, new Map<string, FighterNode>()]));
  for (const row of fighterRows) {
    fighters.get(row.rosterId)?.set(row.key, Object.assign(row, { assignments: [] }));
  }
  for (const row of assignmentRows) {
    fighters.get(row.rosterId)?.get(row.fighterKey)?.assignments.push(row);
  }
  return rosters.map((roster) => ({
    ...roster,
    fighters: [...(fighters.get(roster.id)?.values() ?? [])],
  }));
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
  const all = ids ?? (await rosterIds(reader));
  for (let start = 0; start < all.length; start += size) {
    const rosters = await reader.rows<StoredRoster>(
      `${SELECT_ROSTERS} WHERE id = ANY($1) ORDER BY id`,
      [all.slice(start, start + size)],
    );
    yield await loadTrees(reader, rosters, only);
  }
}

export async function rosterIds(reader: Reader): Promise<number[]> {
  const rows = await reader.rows<{ id: number }>('SELECT id FROM rosters ORDER BY id');
  return rows.map(({ id }) => id);
}
