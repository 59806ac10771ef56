import type { Work } from '../../../server/index.js';

/** Numbers a name that an unpublished release has. A discarded one counts, as it can be restored. */
export async function unusedName(work: Work, wanted: string): Promise<string> {
  await work.rows(`SELECT pg_advisory_xact_lock(hashtext('release names'), hashtext($1))`, [
    wanted,
  ]);
  const rows = await work.rows<{ name: string }>(
    `SELECT name FROM releases WHERE status <> 'published' AND starts_with(name, $1)`,
    [wanted],
  );
  const taken = new Set(rows.map(({ name }) => name));
  let name = wanted;
  for (let number = 2; taken.has(name); number += 1) name = `${wanted} (${number})`;
  return name;
}
