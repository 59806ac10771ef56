import { groupBy } from '../../server/collections.js';
import type { Reader } from '../../server/index.js';
import { reachOf } from '../content/index.js';
import type { ChangeSet, Reach, SectionName, Sections } from '../content/index.js';
import { holdingsOf, rosterIds, type Branches } from '../rosters/index.js';

const FROM_ASSIGNMENTS = 'SELECT held.roster_id, held.fighter_key, held.key FROM assignments held';

/**
 * The reaches of one kind, as SQL arrays. PostgreSQL hashes an array, whereas a join to a table of
 * them is planned blind, and can take time by the square of their number.
 */
interface Sought {
  keys: string;
  /** The keys of those that nothing narrows. */
  whole: () => string;
  /** The others, as `key~part~type`. */
  narrowed: () => string;
}

/** Whether an assignment's `thing` is within reach: by itself, or by its parts, holder or buyers. */
const isReached = (thing: string, { whole, narrowed }: Sought, parts = `'{}'::text[]`) => `
  (${thing} = ANY(${whole()}) OR EXISTS (
    SELECT FROM fighters, unnest(${parts} || ''::text) part,
      unnest(ARRAY[fighter_type, legacy_fighter_type, '']
        || CASE WHEN held.buyers <> '{}' THEN buyer_types(held.buyers) END) holder
    WHERE (roster_id, key) = (held.roster_id, held.fighter_key)
      AND ${thing} || '~' || part || '~' || holder = ANY(${narrowed()})))`;

/** The rows of a table whose added fields list one of the sought keys. */
const listing = ({ keys }: Sought) => `fields <> '{}' AND fields @> ANY(${keys}::jsonb[])`;

const everyLineWhere = (condition: string) => `
  SELECT roster_id, key, NULL::text FROM fighters WHERE ${condition}
  UNION ALL ${FROM_ASSIGNMENTS} WHERE ${condition}`;

type OfHolders = Extract<Reach, { lines: 'rosters that hold' }>;
type OfLines = Exclude<Reach, OfHolders>;

/** The lines that each kind of reach selects. */
const SELECTS: Record<OfLines['lines'], (sought: Sought) => string> = {
  base: ({ keys, whole, narrowed }) => `
    SELECT roster_id, fighters.key, NULL::text
    FROM fighters JOIN rosters ON rosters.id = roster_id
    WHERE fighter_type = ANY(${keys}) AND (fighter_type = ANY(${whole()})
      OR fighter_type || '~' || house || '~' = ANY(${narrowed()}))`,
  'everything held': ({ keys }) => `
    ${FROM_ASSIGNMENTS} JOIN fighters
      ON (fighters.roster_id, fighters.key) = (held.roster_id, held.fighter_key)
    WHERE fighter_type = ANY(${keys})
    UNION ALL ${FROM_ASSIGNMENTS} WHERE buyers <> '{}' AND buyer_types(buyers) && ${keys}`,
  equipment: (sought) => `
    ${FROM_ASSIGNMENTS}
    WHERE equipment = ANY(${sought.keys}) AND ${isReached('equipment', sought, 'weapon_profiles')}`,
  upgrades: (sought) => `
    ${FROM_ASSIGNMENTS}
    WHERE equipment = ANY(${sought.keys}) AND upgrades <> '{}' AND ${isReached('equipment', sought)}`,
  accessory: (sought) => `
    ${FROM_ASSIGNMENTS} CROSS JOIN unnest(accessories) fitted
    WHERE accessories <> '{}' AND accessories && ${sought.keys} AND ${isReached('fitted', sought)}`,
  'converted default': ({ keys }) => `${FROM_ASSIGNMENTS} WHERE from_default = ANY(${keys})`,
  'held by fighters': (sought) => `
    SELECT roster_id, key, NULL::text FROM fighters WHERE ${listing(sought)}`,
  'held by rosters': (sought) => `
    SELECT id, NULL::text, NULL::text FROM rosters WHERE ${listing(sought)}`,
  'rosters that chose': (sought) =>
    everyLineWhere(`roster_id IN (SELECT id FROM rosters WHERE ${listing(sought)})`),
  // Every parameter must be used, or PostgreSQL cannot tell its type.
  all: ({ keys }) => everyLineWhere(`${keys} IS NOT NULL`),
};

type Flat = { key: string; part?: string; type?: string };

/** A reach as its key, what narrows that (a house or a profile), and the holder's type. */
function flatten(reach: OfLines): Flat | Flat[] {
  switch (reach.lines) {
    case 'base':
      return { key: reach.fighterType, part: reach.house };
    case 'everything held':
      return { key: reach.fighterType };
    case 'equipment':
      return { key: reach.equipment, part: reach.weaponProfile, type: reach.fighterType };
    case 'upgrades':
      return { key: reach.equipment, type: reach.fighterType };
    case 'accessory':
      return { key: reach.accessory, type: reach.fighterType };
    case 'converted default':
      return { key: reach.defaultAssignment };
    case 'held by fighters':
    case 'held by rosters':
    case 'rosters that chose':
      // The field may name one row or list several.
      return [reach.key, [reach.key]].map((value) => ({
        key: JSON.stringify({ [reach.field]: value }),
      }));
    case 'all':
      return { key: '' };
  }
}

/**
 * A `WITH` clause named `reached (roster_id, fighter_key, assignment_key)` for the lines within
 * these reaches. The assignment is null for a fighter's own lines, and
 * the fighter too for a roster's own.
 * Its parameters are `$1` onward.
 */
export function reachedLines(
  sections: Sections,
  reaches: readonly Reach[],
): { sql: string; parameters: unknown[] } {
  const parameters: unknown[] = [];
  const array = (values: string[]) => `$${parameters.push([...new Set(values)])}::text[]`;
  const ofHolders = reaches.filter((reach) => reach.lines === 'rosters that hold');
  const ofLines = reaches.filter((reach) => reach.lines !== 'rosters that hold');
  const selects = [...groupBy(ofLines, ({ lines }) => lines)].map(([lines, ofKind]) => {
    const flat = ofKind.flatMap(flatten);
    const narrow = flat.filter(({ part, type }) => part ?? type);
    return SELECTS[lines]({
      keys: array(flat.map(({ key }) => key)),
      whole: () => array(flat.filter(({ part, type }) => !(part ?? type)).map(({ key }) => key)),
      narrowed: () =>
        array(narrow.map(({ key, part = '', type = '' }) => `${key}~${part}~${type}`)),
    });
  });
  for (const [section, held] of groupBy(ofHolders, (reach) => reach.section as SectionName)) {
    const keys = array(held.map(({ key }) => key));
    const holdings = holdingsOf(sections, section, keys);
    // Where rosters cannot hold a section, its parameter must still be used.
    const holders = holdings ?? `SELECT 0 AS roster_id WHERE ${keys} IS NULL`;
    selects.push(everyLineWhere(`roster_id IN (SELECT roster_id FROM (${holders}) holding)`));
  }
  const sql = `reached (roster_id, fighter_key, assignment_key) AS (
    ${selects.join(' UNION ALL ')}
  )`;
  return { sql, parameters };
}

/** By roster id, the branches whose price these changes can move. Takes no lock. */
export async function reachedBranches(reader: Reader, changes: ChangeSet) {
  const reaches = await reachOf(changes);
  if (reaches.length === 0) return new Map<number, Branches>();
  const { sql, parameters } = reachedLines(changes.after.sections, reaches);
  const rows = await reader.rows<Branches & { id: number }>(
    `WITH ${sql} SELECT roster_id AS id, json_agg(fighter_key) AS fighters,
       coalesce(json_agg(assignment_key) FILTER (WHERE assignment_key IS NOT NULL), '[]') AS assignments
     FROM reached GROUP BY roster_id ORDER BY roster_id`,
    parameters,
  );
  return new Map<number, Branches>(rows.map((row) => [row.id, row]));
}

/** The ids of the rosters within these reaches. Takes no lock. */
export async function reachedRosters(
  reader: Reader,
  sections: Sections,
  reaches: readonly Reach[],
): Promise<number[]> {
  if (reaches.length === 0) return [];
  if (reaches.some(({ lines }) => lines === 'all')) return rosterIds(reader);
  const { sql, parameters } = reachedLines(sections, reaches);
  const rows = await reader.rows<{ id: number }>(
    `WITH ${sql} SELECT DISTINCT roster_id AS id FROM reached ORDER BY id`,
    parameters,
  );
  return rows.map(({ id }) => id);
}
