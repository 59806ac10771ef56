import { randomUUID } from 'node:crypto';
import pg from 'pg';

/** Runs one statement on a connection of its own, by default outside any test's database. */
export async function execute(sql, url = process.env.TEST_DATABASE_URL) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}

const dropDatabase = (name) => execute(`DROP DATABASE IF EXISTS ${name} WITH (FORCE)`);

/** A database on the run's server: a clone of the migrated template, or an empty one. */
export async function createDatabase({
  migrated = true,
  name = `${process.env.TEST_RUN}_${randomUUID().slice(0, 8)}`,
} = {}) {
  await execute(
    `CREATE DATABASE ${name} TEMPLATE ${migrated ? process.env.TEST_RUN : 'template0'}`,
  );
  const url = new URL(process.env.TEST_DATABASE_URL);
  url.pathname = name;
  return { name, url: url.href, drop: () => dropDatabase(name) };
}

export async function dropDatabases() {
  const ours = `SELECT datname FROM pg_database WHERE starts_with(datname, '${process.env.TEST_RUN}')`;
  for (const { datname } of await execute(ours)) await dropDatabase(datname);
}
