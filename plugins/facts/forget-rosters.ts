import type { RosterDeletion } from '../rosters/index.js';
import { unmark } from './mark.js';

/** Takes deleted rosters off the to-do list, and their faults out of the last verification. */
export async function forgetRosters({ work, rosters }: RosterDeletion): Promise<void> {
  await unmark(
    work,
    rosters.map(({ id }) => id),
  );
  const faults = `json_array_elements(report -> 'faults') fault`;
  const key = `fault #>> '{roster,key}'`;
  await work.rows(
    `UPDATE verifications SET report = report::jsonb || (
       SELECT jsonb_build_object(
         'faults', coalesce(json_agg(fault) FILTER (WHERE ${key} <> ALL($1)), '[]'),
         'wrong', (report ->> 'wrong')::integer - count(DISTINCT ${key}) FILTER (WHERE ${key} = ANY($1))
       ) FROM ${faults}
     ) WHERE EXISTS (SELECT FROM ${faults} WHERE ${key} = ANY($1))`,
    [rosters.map((roster) => roster.key)],
  );
}
