import { createHash } from 'node:crypto';

/**
 * Runs the migrations on an empty database, and digests the statements that each one sends. Unlike
 * a digest of its file, this notices a change in what a migration calls, and lets an import move.
 */
export async function describeMigrations(work, migrations) {
  const digests = {};
  for (const migration of migrations) {
    const hash = createHash('sha256');
    function rows(...statement) {
      hash.update(JSON.stringify(statement));
      return work.rows(...statement);
    }
    await migration.up({ ...work, rows });
    digests[migration.name] = hash.digest('hex');
  }
  return digests;
}

/** The released migrations must come first, in their order, and be as they were. */
export function compareMigrations(recorded, present) {
  const order = Object.keys(present);
  return Object.entries(recorded).flatMap(([name, digest], position) => {
    if (!present[name]) return [`${name} is gone`];
    if (order[position] !== name) return [`${name} has moved: list new migrations last`];
    return present[name] === digest ? [] : [`${name} sends other SQL: add a migration instead`];
  });
}
