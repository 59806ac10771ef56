import type { Writable } from 'node:stream';
import { to as copyTo } from 'pg-copy-streams';
import type { Database } from '../database/database.js';
import { appliedMigrations } from '../database/migrate.js';
import { clientOf, type Work } from '../database/work.js';
import { FORMAT, writeArchive, type Header, type Piece } from './archive.js';
import { columnList, listSequences, listTables, type BackupTable } from './catalog.js';

/** Writes every table as it was at one moment. Only a migration has to wait for it. */
export function backUp(database: Database, output: Writable): Promise<Header> {
  return database.snapshot(async (work) => {
    // The lock comes before the first query, which fixes the moment: after any migration under way.
    await work.rows(`LOCK TABLE schema_migrations IN ACCESS SHARE MODE;
      SET LOCAL DateStyle = ISO; SET LOCAL IntervalStyle = postgres;
      SET LOCAL statement_timeout = 0`);
    const header: Header = {
      format: FORMAT,
      createdAt: new Date().toISOString(),
      migrations: await appliedMigrations(work),
      tables: await listTables(work),
      sequences: await listSequences(work),
    };
    await writeArchive({ header, pieces: piecesOf(work, header.tables) }, output);
    return header;
  });
}

async function* piecesOf(work: Work, tables: readonly BackupTable[]): AsyncGenerator<Piece> {
  for (const table of tables) {
    const copy = clientOf(work.transaction).query(copyTo(`COPY ${columnList(table)} TO STDOUT`));
    try {
      const texts = copy.setEncoding('utf8').iterator({ destroyOnReturn: false });
      for await (const text of texts as AsyncIterable<string>) yield { table: table.name, text };
    } finally {
      // If the output failed, the connection is of no use until the table has been read out.
      copy.on('error', () => {}).resume();
    }
  }
}
