import pg from 'pg';
import { groupBy } from '../../server/collections.js';
import { Conflict, counted, type Reader } from '../../server/index.js';
import { attributeValues, titleOf } from '../content/index.js';
import type { BeforeChange, ContentChange, Holders, RowOf, SectionName } from '../content/index.js';
import type { ContentPlugin, Rulebook, Sections } from '../content/index.js';
import { addedFields } from './added-fields.js';
import { REFERENCES } from './references.js';
import { ASSIGNMENTS, FIGHTERS, ROSTERS } from './storage/columns.js';

const EXAMPLES = 20;

const TABLES = [
  { table: ROSTERS, rosterId: 'id', targets: { ...REFERENCES.rosters, attributeValues: 'values' } },
  { table: FIGHTERS, rosterId: 'roster_id', targets: REFERENCES.fighters },
  { table: ASSIGNMENTS, rosterId: 'roster_id', targets: REFERENCES.assignments },
] as const;

/** A section, or the values of attributes: rosters hold those, not the attributes themselves. */
type Target = SectionName | 'values';

/** The functions that list what an assignment's buyers refer to. */
const OF_BUYERS: Partial<Record<Target, string>> = {
  fighterTypes: 'buyer_types',
  values: 'buyer_attribute_values',
};

/** The selects for the added fields that refer to a section. */
function inAddedFields(sections: Sections, target: Target, keys: string): string[] {
  return (['rosters', 'fighters'] as const).flatMap((table) =>
    Object.entries(addedFields(sections, table))
      .filter(([, field]) => field.target === target)
      .map(([name, { kind }]) => {
        const value = kind === 'references' ? 'jsonb_build_array(held)' : 'held';
        return `SELECT ${table === 'rosters' ? 'id' : 'roster_id'} AS roster_id, held AS key
          FROM ${table}, unnest(${keys}) held
          WHERE fields <> '{}' AND fields @> jsonb_build_object(${pg.escapeLiteral(name)}, ${value})`;
      }),
  );
}

/** SQL for the `(roster_id, key)` pairs in which a roster holds one of `keys`, an SQL array. */
export function holdingsOf(sections: Sections, target: Target, keys = '$1::text[]'): string | null {
  const selects = TABLES.flatMap(({ table, rosterId, targets }) =>
    table.columns
      .filter(({ field }) => (targets as Record<string, Target>)[field] === target)
      .map(({ name, type }) =>
        type === 'text[]'
          ? `SELECT ${rosterId} AS roster_id, held AS key FROM ${table.name}, unnest(${name}) held
             WHERE ${name} <> '{}' AND ${name} && ${keys} AND held = ANY(${keys})`
          : `SELECT ${rosterId} AS roster_id, ${name} AS key FROM ${table.name}
             WHERE ${name} = ANY(${keys})`,
      ),
  );
  const listed = OF_BUYERS[target];
  if (listed) {
    selects.push(`SELECT roster_id, held AS key FROM assignments, unnest(${listed}(buyers)) held
      WHERE buyers <> '{}' AND ${listed}(buyers) && ${keys} AND held = ANY(${keys})`);
  }
  return [...selects, ...inAddedFields(sections, target, keys)].join(' UNION ALL ') || null;
}

/** The rosters that hold any of these. */
export async function findHolders(
  reader: Reader,
  { sections }: Rulebook,
  target: Target,
  keys: readonly string[],
): Promise<Holders> {
  const holdings = holdingsOf(sections, target);
  const rows = holdings
    ? await reader.rows<{ key: string; name: string; total: number }>(
        // One sorted list is quicker than a hash table, when every roster is a holder.
        `WITH holders AS (
           SELECT array_agg(DISTINCT roster_id ORDER BY roster_id) AS ids FROM (${holdings}) holding
         )
         SELECT key, name, cardinality(ids) AS total
         FROM holders JOIN rosters ON id = ANY(ids[1:${EXAMPLES}]) ORDER BY id`,
        [keys],
      )
    : [];
  return { rosters: rows[0]?.total ?? 0, examples: rows.map(({ key, name }) => ({ key, name })) };
}

/** Those of these keys that some roster holds. */
export async function heldKeys(
  reader: Reader,
  { sections }: Rulebook,
  target: Target,
  keys: readonly string[],
) {
  const holdings = holdingsOf(sections, target);
  if (!holdings) return [];
  const sql = `SELECT DISTINCT key FROM (${holdings}) holding`;
  return (await reader.rows<{ key: string }>(sql, [keys])).map(({ key }) => key);
}

/** Something that a change would take from under the rosters that hold it. */
interface Loss {
  target: Target;
  key: string;
  title: string;
  remedy: string;
}

function lossesOf({ before, after }: BeforeChange, change: ContentChange): Loss[] {
  const { section, key } = change;
  if (!change.before) return [];
  const loss = (remedy: string) => [
    { target: section, key, title: titleOf(before, change), remedy },
  ];
  switch (section) {
    case 'attributes':
      return (change.before as RowOf<'attributes'>).values
        .filter((value) => attributeValues(after, value.key).length === 0)
        .map((value) => ({
          target: 'values',
          key: value.key,
          title: value.name,
          remedy: 'keep it',
        }));
    case 'weaponProfiles':
    case 'upgrades':
      if (
        change.after &&
        before[section].get(key)?.equipment !== after[section].get(key)?.equipment
      ) {
        return loss('it cannot move to other equipment');
      }
      break;
    case 'fighterTypes':
      if (change.after && before[section].get(key)?.isStash !== after[section].get(key)?.isStash) {
        return loss('whether it is a stash cannot change');
      }
  }
  return change.after ? [] : loss('retire it instead');
}

/** Refuses to delete a row that a roster holds. */
export async function refuseLosses(content: ContentPlugin, event: BeforeChange): Promise<void> {
  const losses = event.changes.flatMap((change) => lossesOf(event, change));
  for (const [target, candidates] of groupBy(losses, (loss) => loss.target)) {
    if (!holdingsOf(event.before.sections, target)) continue;
    // Or a roster could come to hold it after this check.
    await content.stopOperations(event.work);
    const [key] = await heldKeys(
      event.work,
      event.before,
      target,
      candidates.map((loss) => loss.key),
    );
    const loss = candidates.find((candidate) => candidate.key === key);
    if (!loss) continue;
    const holders = await findHolders(event.work, event.before, target, [loss.key]);
    const names = holders.examples.slice(0, 5).map(({ name }) => name);
    const listed = names.join(', ') + (holders.rosters > names.length ? ', …' : '');
    throw new Conflict(
      `${loss.title} is in use by ${counted(holders.rosters, 'roster')} (${listed}), so ${loss.remedy}.`,
      [],
      { ...holders },
    );
  }
}
