import { DataTypes, type Sequelize } from 'sequelize';
import { chunksOf, oneRow, required, type Reader, type Work } from '../../../server/index.js';
import { readChanges } from '../added-fields.js';
import type { ContentChange } from '../change.js';
import type { Sections } from '../registry.js';
import type { ContentVersion } from '../rulebook.js';
import type { RowId } from '../sections/index.js';

/** A version's stamp is the microsecond at which it was made. */
const STAMP = 'extract(epoch FROM at)::text';

/** SQL for the stamp of the version that this SQL gives. */
export const stampSql = (version: string) =>
  `(SELECT ${STAMP} FROM content_versions WHERE version = ${version})`;

/** How a write is named in history and in ledgers. */
export interface Origin {
  readonly title: string;
  /** The address of its page in the back office. */
  readonly link?: string;
  /** Who made the changes, if not the actor who puts them live. */
  readonly author?: string;
  /** A draft remembers an import, so that it can be taken out again as a whole. */
  readonly isImport?: boolean;
}

/** One row's change within one content version. */
export interface Revision extends ContentChange {
  readonly id: number;
  readonly version: number;
}

/** A revision with who made it, when, and as part of what. */
export interface AttributedRevision extends Revision {
  readonly actor: string;
  readonly at: Date;
  readonly title: string;
  readonly link: string | null;
}

export function defineHistoryModels(sequelize: Sequelize) {
  const serial = { type: DataTypes.INTEGER, primaryKey: true, autoIncrement: true };
  return [
    sequelize.define('ContentVersion', {
      version: { ...serial },
      at: required(DataTypes.DATE),
      actorId: required(DataTypes.TEXT),
      actor: required(DataTypes.TEXT),
      title: required(DataTypes.TEXT),
      link: DataTypes.TEXT,
    }),
    sequelize.define('ContentRevision', {
      id: { ...serial },
      version: required(DataTypes.INTEGER),
      section: required(DataTypes.TEXT),
      key: required(DataTypes.TEXT),
      before: DataTypes.JSON,
      after: DataTypes.JSON,
    }),
  ];
}

/** Records the changes as the next content version. */
export async function recordVersion(
  work: Work,
  changes: readonly ContentChange[],
  { title, link, author = work.actor.name }: Origin,
): Promise<ContentVersion> {
  const next = await oneRow<ContentVersion>(
    work,
    `INSERT INTO content_versions (actor_id, actor, title, link)
     VALUES ($1, $2, $3, $4) RETURNING version, ${STAMP} AS stamp`,
    [work.actor.id, author, title, link],
  );
  for (const chunk of chunksOf(changes)) {
    await work.rows(
      `INSERT INTO content_revisions (version, section, key, before, after)
       SELECT $1, section, key, before, after
       FROM json_to_recordset($2) AS change(section text, key text, before json, after json)`,
      [next.version, JSON.stringify(chunk)],
    );
  }
  return next;
}

/** Each takes a lock, and then reads the version. docs/architecture.md says who takes which. */
const LOCKS = {
  operation: 'lock_content(false)',
  alone: 'lock_content(true)',
  batch: 'lock_writing(false)',
  writer: 'lock_writing(true)',
};

export type ContentLock = keyof typeof LOCKS;

/** The live version. Given a lock, this first takes it. */
export async function liveVersion(reader: Reader, lock?: ContentLock): Promise<ContentVersion> {
  const call = lock ? LOCKS[lock] : 'content_version()';
  const live = await oneRow<ContentVersion>(
    reader,
    `SELECT live AS version, ${stampSql('live')} AS stamp FROM ${call} AS live`,
  );
  // A statement cannot see the row of a version that was made while it waited for the lock.
  return lock && live.version > 0 && live.stamp === null ? liveVersion(reader) : live;
}

/** Returns once every operation that had begun has ended. New ones wait no longer than that. */
export async function outwaitOperations(work: Work): Promise<void> {
  await work.rows(`SAVEPOINT waiting; SELECT ${LOCKS.alone}; ROLLBACK TO waiting; RELEASE waiting`);
}

/** Those of these versions that the database has. */
export function findVersions(reader: Reader, versions: readonly number[]) {
  return reader.rows<ContentVersion>(
    `SELECT version, ${STAMP} AS stamp FROM content_versions WHERE version = ANY($1)`,
    [versions],
  );
}

/** Links a version to its back-office page, when that page is made after the version. */
export async function linkVersion(work: Work, version: number, link: string): Promise<void> {
  await work.rows('UPDATE content_versions SET link = $2 WHERE version = $1', [version, link]);
}

/** The version that was live at some time. Times are compared to the millisecond. */
export async function versionAt(reader: Reader, time: Date): Promise<number> {
  const { version } = await oneRow<{ version: number }>(
    reader,
    `SELECT coalesce(max(version), 0) AS version FROM content_versions
     WHERE date_trunc('milliseconds', at) <= $1`,
    [time],
  );
  return version;
}

/** The revisions that lead from one version to a later one, oldest first. */
export async function revisionsBetween(
  reader: Reader,
  sections: Sections,
  from: number,
  to: number,
): Promise<Revision[]> {
  const revisions = await reader.rows<Revision>(
    `SELECT id, version, section, key, before, after FROM content_revisions
     WHERE version > $1 AND version <= $2 ORDER BY id`,
    [from, to],
  );
  return readChanges(sections, revisions);
}

/** The rows that those revisions concern, each once, in key order. */
export function rowsChangedBetween(reader: Reader, from: number, to: number) {
  return reader.rows<RowId>(
    `SELECT DISTINCT section, key COLLATE "C" AS key FROM content_revisions
     WHERE version > $1 AND version <= $2 ORDER BY key`,
    [from, to],
  );
}

export async function revisionsById(reader: Reader, sections: Sections, ids: readonly number[]) {
  const revisions = await reader.rows<AttributedRevision>(
    `SELECT id, version, section, key, before, after, actor, at, title, link
     FROM content_revisions JOIN content_versions USING (version)
     WHERE id = ANY($1) ORDER BY id`,
    [ids],
  );
  return readChanges(sections, revisions);
}
