import { isMigration, type Database, type Work } from '../../../server/index.js';
import { requireOwnRules } from '../price-rules/stored-rules.js';
import type { Sections } from '../registry.js';
import { overlay, sameVersion, type ContentVersion, type Rulebook } from '../rulebook.js';
import { stateAfter } from '../validation/plan.js';
import { findVersions, liveVersion, revisionsBetween } from './revisions.js';
import type { ContentLock, Revision } from './revisions.js';
import { loadRulebook } from './tables.js';

/** Snapshots that began before the latest changes still find their version here. */
const VERSIONS_KEPT = 4;

/** The content lock that a transaction holds, and the rulebook that it sees. */
interface HeldLock {
  mode: ContentLock;
  book: Rulebook;
  /** What a writer has left to do once operations have stopped. */
  onceAlone?: readonly ((work: Work) => Promise<void>)[];
}

/**
 * Hands out the rulebook. Every call checks the version in the database, so no process can use a
 * stale one, and catches up from revisions instead of reading all content again.
 */
export class RulebookStore {
  readonly #database: Database;
  readonly #sections: Sections;
  /** The last to be loaded comes first. */
  #recent: Rulebook[] = [];
  readonly #loading = new Map<string | null, Promise<Rulebook>>();
  readonly #pricedByOwnRules = new WeakSet<Rulebook>();

  constructor(database: Database, sections: Sections) {
    this.#sections = sections;
    this.#database = database;
  }

  /** The live rulebook, as the current unit of work sees it if there is one. Takes no lock. */
  async current(): Promise<Rulebook> {
    const database = this.#database;
    return (
      this.#heldBy(database.currentWork)?.book ??
      this.#kept(await liveVersion(database)) ??
      database.snapshot(async (work) => this.#at(work, await liveVersion(work)))
    );
  }

  /**
   * Gives the rulebook, which nobody else can change until the work ends. Call it before locking any
   * roster. An `operation` is brief, and runs beside a writer until that commits. A `batch` may be
   * long, so it takes turns with writers instead.
   */
  async lock(work: Work, mode: Exclude<ContentLock, 'alone'>): Promise<Rulebook> {
    const held = this.#heldBy(work);
    const isWriter = held?.mode === 'writer' || held?.mode === 'alone';
    // A writer that held a roster would wait, at its commit, for operations that wait for it.
    if (mode !== 'writer') await this.stopOperations(work);
    if (held && (isWriter || mode !== 'writer')) return held.book;
    const book = await this.#at(work, await liveVersion(work, mode));
    // The rules are adopted once all migrations have run, which marks whatever those priced.
    if (!this.#pricedByOwnRules.has(book) && !isMigration(work)) {
      await requireOwnRules(work, book);
      this.#pricedByOwnRules.add(book);
    }
    work.memory.set(this, { mode, book } satisfies HeldLock);
    return book;
  }

  /** Lets this unit of work read its own writes. Others see them only once it has committed. */
  written(work: Work, book: Rulebook): void {
    work.memory.set(this, { ...this.#heldBy(work), book });
    work.beforeCommit(async (last) => {
      // Deferred checks can take long, so they are made while operations still run.
      await last.rows('SET CONSTRAINTS ALL IMMEDIATE');
      await this.stopOperations(last);
      // Others may learn of the commit first, and would load it all. If it fails, none asks for this stamp.
      this.#keep(book);
    });
    if (!isMigration(work)) this.#pricedByOwnRules.add(book);
  }

  /** Makes operations wait until this writer's work ends. For any other work it does nothing. */
  async stopOperations(work: Work): Promise<void> {
    const held = this.#heldBy(work);
    if (held?.mode !== 'writer') return;
    await liveVersion(work, 'alone');
    work.memory.set(this, { mode: 'alone', book: held.book } satisfies HeldLock);
    for (const task of held.onceAlone ?? []) await task(work);
  }

  /** Runs a writer's task as soon as no operation can be running, at the latest as it commits. */
  async onceAlone(work: Work, task: (work: Work) => Promise<void>): Promise<void> {
    const held = this.#heldBy(work);
    if (held?.mode !== 'writer') return task(work);
    const onceAlone = [...(held.onceAlone ?? []), task];
    work.memory.set(this, { ...held, onceAlone } satisfies HeldLock);
  }

  #heldBy(work: Work | undefined): HeldLock | undefined {
    return work?.memory.get(this) as HeldLock | undefined;
  }

  #kept(wanted: ContentVersion): Rulebook | undefined {
    return this.#recent.find((book) => sameVersion(book, wanted));
  }

  /**
   * Callers share one load. It starts only inside a unit of work, which already has a connection:
   * otherwise the callers waiting for it could hold every connection, and it would never start.
   */
  async #at(work: Work, wanted: ContentVersion): Promise<Rulebook> {
    const kept = this.#kept(wanted);
    if (kept) return kept;
    // A shared load can fail because of the transaction that started it, so this one then loads for
    // itself.
    const shared = this.#loading.get(wanted.stamp);
    if (shared) return shared.catch(() => this.#at(work, wanted));

    const loading = this.#load(work, wanted)
      .then((book) => this.#keep({ ...book, ...wanted }))
      .finally(() => this.#loading.delete(wanted.stamp));
    this.#loading.set(wanted.stamp, loading);
    return loading;
  }

  async #load(work: Work, { version }: ContentVersion): Promise<Rulebook> {
    const nearest = await this.#nearestBefore(work, version);
    if (nearest) {
      const revisions = await revisionsBetween(work, this.#sections, nearest.version, version);
      return overlay(nearest, revisions.map(stateAfter), version);
    }
    // Without the lock, content may be newer than the version wanted, so it is rewound to that
    // version.
    const book = await loadRulebook(work, this.#sections);
    if (book.version === version) return book;
    return rewind(
      book,
      await revisionsBetween(work, this.#sections, version, book.version),
      version,
    );
  }

  /** The latest kept book that is still part of the database's history. */
  async #nearestBefore(work: Work, version: number): Promise<Rulebook | undefined> {
    const earlier = this.#recent.map((book) => book.version).filter((kept) => kept < version);
    if (earlier.length === 0) return undefined;
    return (await findVersions(work, earlier))
      .flatMap((stored) => this.#kept(stored) ?? [])
      .sort((first, second) => second.version - first.version)[0];
  }

  /** Keeps one object for each version, since other caches use the rulebook as their key. */
  #keep(book: Rulebook): Rulebook {
    const kept = this.#kept(book);
    if (!kept) this.#recent = [book, ...this.#recent].slice(0, VERSIONS_KEPT);
    return kept ?? book;
  }
}

/** The rulebook as it was before these revisions, which are given oldest first. */
export function rewind(book: Rulebook, revisions: readonly Revision[], version: number): Rulebook {
  const undone = revisions.map(({ section, key, before }) => ({ section, key, row: before }));
  return overlay(book, undone.reverse(), version);
}
