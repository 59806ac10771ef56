import { containing, oneRow, type Reader } from '../../server/index.js';

/** What a list of fighters shows of each, and the column that holds it. */
export const FIGHTER_COLUMNS = {
  id: 'fighters.id',
  key: 'fighters.key',
  name: 'fighters.name',
  fighterType: 'fighters.fighter_type',
  status: 'fighters.status',
  roster: 'rosters.key',
  house: 'rosters.house',
  rosterStatus: 'rosters.status',
};

export type ListedFighter = Record<Exclude<keyof typeof FIGHTER_COLUMNS, 'id'>, string> & {
  id: number;
};

export interface FighterCriteria {
  /** All of them are in its name. */
  words: readonly string[];
  /** By a name of `FIGHTER_COLUMNS`, the value that it must have. */
  values: readonly (readonly [string, string])[];
}

const SELECT = `SELECT ${Object.entries(FIGHTER_COLUMNS)
  .map(([name, column]) => `${column} AS "${name}"`)
  .join(', ')}`;
const FROM = 'FROM fighters JOIN rosters ON rosters.id = roster_id WHERE NOT is_stash';

function matching({ words, values }: FighterCriteria) {
  const parameters: unknown[] = [];
  const given = (value: string) => `$${parameters.push(value)}`;
  const conditions = [
    'NOT fighters.archived',
    ...words.map((word) => `searchable(fighters.name) LIKE searchable(${given(containing(word))})`),
    ...values.map(
      ([name, value]) => `${FIGHTER_COLUMNS[name as keyof ListedFighter]} = ${given(value)}`,
    ),
  ];
  return { from: `${FROM} AND ${conditions.join(' AND ')}`, parameters };
}

/** Roster by roster, since an index has that order. Sorting by anything else would read them all. */
export function listFighters(
  reader: Reader,
  criteria: FighterCriteria,
  page: { limit: number; offset: number; newestFirst: boolean },
): Promise<ListedFighter[]> {
  const { from, parameters } = matching(criteria);
  return reader.rows(
    `${SELECT} ${from} ORDER BY roster_id ${page.newestFirst ? 'DESC' : ''}, position, fighters.id
     LIMIT $${parameters.push(page.limit)} OFFSET $${parameters.push(page.offset)}`,
    parameters,
  );
}

export async function countFighters(reader: Reader, criteria: FighterCriteria, most: number) {
  const { from, parameters } = matching(criteria);
  const sql = `SELECT count(*)::integer FROM (SELECT ${from} LIMIT $${parameters.push(most)}) found`;
  return (await oneRow<{ count: number }>(reader, sql, parameters)).count;
}

export function fightersById(reader: Reader, ids: readonly string[]): Promise<ListedFighter[]> {
  const valid = ids.filter((id) => /^\d{1,18}$/.test(id));
  return reader.rows(`${SELECT} ${FROM} AND fighters.id = ANY($1::bigint[])`, [valid]);
}
