import type { Reader } from '../../server/index.js';
import type { Reach } from '../content/index.js';
import { groupBy } from '../pricing/index.js';
import type { Branches } from '../rosters/index.js';

const FROM_ASSIGNMENTS =
  'SELECT held.roster_id, held.fighter_key, held.key, held.ctid FROM assignments held';

const HOLDER_MATCHES = `(reach.types IS NULL OR EXISTS (
  SELECT FROM fighters WHERE (roster_id, key) = (held.roster_id, held.fighter_key)
    AND ARRAY[fighter_type, legacy_fighter_type] && reach.types))`;

/**
 * The lines that each kind of reach selects. `reach` is a table of them, and `keys` repeats their
 * keys as an array, which lets the planner estimate from its statistics.
 */
const SELECTS: Record<Reach['lines'], (keys: string, reach: () => string) => string> = {
  base: (keys, reach) => `
    SELECT roster_id, fighters.key, NULL::text, NULL::tid FROM fighters
    JOIN ${reach()} ON fighter_type = reach.key JOIN rosters ON rosters.id = roster_id
    WHERE fighter_type = ANY(${keys}) AND (reach.part IS NULL OR reach.part = house)`,
  'everything held': (keys) => `
    ${FROM_ASSIGNMENTS} JOIN fighters
      ON (fighters.roster_id, fighters.key) = (held.roster_id, held.fighter_key)
    WHERE fighter_type = ANY(${keys})`,
  equipment: (keys, reach) => `
    ${FROM_ASSIGNMENTS} JOIN ${reach()} ON equipment = reach.key
    WHERE equipment = ANY(${keys}) AND ${HOLDER_MATCHES}
      AND (reach.part IS NULL OR reach.part = ANY(weapon_profiles))`,
  upgrades: (keys, reach) => `
    ${FROM_ASSIGNMENTS} JOIN ${reach()} ON equipment = reach.key
    WHERE equipment = ANY(${keys}) AND upgrades <> '{}' AND ${HOLDER_MATCHES}`,
  accessory: (keys, reach) => `
    ${FROM_ASSIGNMENTS} CROSS JOIN unnest(accessories) fitted JOIN ${reach()} ON fitted = reach.key
    WHERE accessories <> '{}' AND accessories && ${keys} AND ${HOLDER_MATCHES}`,
  'converted default': (keys) => `${FROM_ASSIGNMENTS} WHERE from_default = ANY(${keys})`,
};

/** A reach as its key, what narrows that (a house or a profile), and the holder's type. */
function flatten(reach: Reach): { key: string; part?: string; type?: string } {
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
  }
}

/** Merges the reaches of one thing, so that a whole list of overrides tests each line once. */
function merge(reaches: readonly Reach[]) {
  const things = groupBy(reaches.map(flatten), ({ key, part }) => `${key}~${part ?? ''}`);
  return [...things.values()].map((same) => ({
    key: same[0]?.key,
    part: same[0]?.part,
    types: same.every(({ type }) => type) ? same.map(({ type }) => type) : null,
  }));
}

/**
 * A `WITH` clause named `reached (roster_id, fighter_key, assignment_key, address)` for the lines within
 * these reaches. The assignment and its row's address are null for a fighter's base cost.
 * Its parameters are `$1` onward.
 */
export function reachedLines(reaches: readonly Reach[]): { sql: string; parameters: unknown[] } {
  const parameters: unknown[] = [];
  const selects = [...groupBy(reaches, ({ lines }) => lines)].map(([lines, ofKind]) => {
    const merged = merge(ofKind);
    const keys = `$${parameters.push(merged.map(({ key }) => key))}::text[]`;
    const table = () =>
      `json_to_recordset($${parameters.push(JSON.stringify(merged))})
         AS reach(key text, part text, types text[])`;
    return SELECTS[lines](keys, table);
  });
  const sql = `reached (roster_id, fighter_key, assignment_key, address) AS MATERIALIZED (
    ${selects.join(' UNION ALL ')}
  )`;
  return { sql, parameters };
}

/** By roster id, the branches whose price these reaches can move. Takes no lock. */
export async function reachedBranches(reader: Reader, reaches: readonly Reach[]) {
  if (reaches.length === 0) return new Map<number, Branches>();
  const { sql, parameters } = reachedLines(reaches);
  const rows = await reader.rows<Branches & { id: number }>(
    `WITH ${sql} SELECT roster_id AS id, json_agg(fighter_key) AS fighters,
       coalesce(json_agg(assignment_key) FILTER (WHERE address IS NOT NULL), '[]') AS assignments
     FROM reached GROUP BY roster_id ORDER BY roster_id`,
    parameters,
  );
  return new Map<number, Branches>(rows.map((row) => [row.id, row]));
}
