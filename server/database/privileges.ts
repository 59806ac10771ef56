/**
 * Some hosts grant every new table to other roles, even to one that the public can act as. Such a
 * role could read token hashes and write costs, so what we make is closed to all but its owner.
 */
import type { Reader } from './work.js';

/** The tables, views, sequences and functions that this user owns, extensions' members aside. */
const OURS = `
  SELECT * FROM (
    SELECT tableoid, oid, relnamespace AS schema, relowner AS owner, relacl AS grants,
           'TABLE ' || oid::regclass AS name, relrowsecurity AS has_policies
      FROM pg_class WHERE relkind IN ('r', 'p', 'v', 'm', 'f', 'S')
     UNION ALL
    SELECT tableoid, oid, pronamespace, proowner, coalesce(proacl, acldefault('f', proowner)),
           'ROUTINE ' || oid::regprocedure, false
      FROM pg_proc WHERE pronamespace <> 'pg_catalog'::regnamespace
  ) AS object
  WHERE pg_has_role(owner, 'USAGE') AND NOT EXISTS (
    SELECT FROM pg_depend WHERE (classid, objid, deptype) = (object.tableoid, object.oid, 'e'))`;

/** PostgreSQL's name for every role at once. */
const PUBLIC = 0;

async function revoke(reader: Reader, condition: string, parameters: unknown[]): Promise<void> {
  const revocations = await reader.rows<{ statement: string }>(
    `SELECT DISTINCT format('REVOKE ALL ON %s FROM %s CASCADE', name,
              CASE grantee WHEN ${PUBLIC} THEN 'PUBLIC' ELSE grantee::regrole::text END) AS statement
       FROM (${OURS}) AS ours, aclexplode(grants)
      WHERE grantee <> owner AND ${condition}`,
    parameters,
  );
  if (revocations.length > 0) await reader.rows(revocations.map((row) => row.statement).join(';'));
}

/**
 * Closes a schema's contents, by default the current one's, to every other role. A table with
 * row-level security is left alone: someone has decided who may see it.
 */
export function closeSchema(reader: Reader, schema?: string): Promise<void> {
  const inSchema = `schema = (SELECT oid FROM pg_namespace WHERE nspname = coalesce($1, current_schema()))`;
  return revoke(reader, `${inSchema} AND NOT has_policies`, [schema]);
}

/** Runs `task`, and takes back what the defaults granted on whatever it made. Its own grants stay. */
export async function withoutDefaultGrants<Result>(
  reader: Reader,
  task: () => Promise<Result>,
): Promise<Result> {
  const earlier = await reader.rows<{ oid: number }>(`SELECT oid FROM (${OURS}) AS ours`);
  const result = await task();
  await revoke(
    reader,
    `oid <> ALL ($1) AND (
       (grantee, privilege_type) = (${PUBLIC}, 'EXECUTE') OR grantee IN (
         SELECT (aclexplode(defaclacl)).grantee FROM pg_default_acl
          WHERE defaclrole = owner AND defaclnamespace IN (0, schema)))`,
    [earlier.map(({ oid }) => oid)],
  );
  return result;
}
