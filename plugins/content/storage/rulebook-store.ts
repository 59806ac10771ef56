import { oneRow, type Database, type Reader, type Work } from '../../../server/index.js';
import { overlay, type Rulebook } from '../rulebook.js';
import { stateAfter } from '../validation/plan.js';
import { revisionsBetween, type Revision } from './revisions.js';
import { loadRulebook } from './tables.js';

/** Snapshots that began before the latest changes still find their version here. */
const VERSIONS_KEPT = 4;

/** The content lock that a transaction holds, and the rulebook that it sees. */
interface Held {
  mode: 'shared' | 'exclusive';
  book: Rulebook;
}

/**
 * Hands out the rulebook. Every call checks the version in the database, so no process can use a
 * stale one, and catches up from revisions instead of reading all content again.
 */
export class RulebookStore {
  readonly #database: Database;
  /** Committed versions only, newest first. */
  #recent: Rulebook[] = [];
  readonly #loading = new Map<number, Promise<Rulebook>>();

  constructor(database: Database) {
    this.#database = database;
  }

  /** The live rulebook, as the current unit of work sees it if there is one. Takes no lock. */
  async current(): Promise<Rulebook> {
    const held = this.#heldBy(this.#database.currentWork);
    return held?.book ?? this.#atVersionFrom(this.#database, 'content_version()');
  }

  /**
   * Takes the content lock until the work ends, and gives the rulebook that it protects. Whatever
   * prices a roster takes it shared, before it locks the roster; a content write takes it alone.
   */
  async lock(work: Work, mode: Held['mode']): Promise<Rulebook> {
    const held = this.#heldBy(work);
    if (held && (held.mode === mode || mode === 'shared')) return held.book;
    const book = await this.#atVersionFrom(work, `lock_content(${mode === 'exclusive'})`);
    work.memory.set(this, { mode, book } satisfies Held);
    return book;
  }

  /** Shows a work its own writes. Others see them only once it has committed. */
  written(work: Work, book: Rulebook): void {
    work.memory.set(this, { mode: 'exclusive', book } satisfies Held);
    work.afterCommit(() => this.#keep(book));
  }

  #heldBy(work: Work | undefined): Held | undefined {
    return work?.memory.get(this) as Held | undefined;
  }

  async #atVersionFrom(reader: Reader, call: string): Promise<Rulebook> {
    const { version } = await oneRow<{ version: number }>(reader, `SELECT ${call} AS version`);
    const nearest = this.#recent.find((book) => book.version <= version);
    if (nearest?.version === version) return nearest;

    let loading = this.#loading.get(version);
    if (!loading) {
      loading = this.#load(reader, version, nearest).finally(() => this.#loading.delete(version));
      this.#loading.set(version, loading);
    }
    return loading;
  }

  async #load(reader: Reader, version: number, nearest: Rulebook | undefined): Promise<Rulebook> {
    const book = nearest
      ? overlay(
          nearest,
          (await revisionsBetween(reader, nearest.version, version)).map(stateAfter),
          version,
        )
      : await this.#loadWhole(reader, version);
    this.#keep(book);
    return book;
  }

  /** A reader without a lock may find that content has moved on, and steps back to its version. */
  async #loadWhole(reader: Reader, version: number): Promise<Rulebook> {
    const book = await loadRulebook(reader);
    if (book.version === version) return book;
    return rewind(book, await revisionsBetween(reader, version, book.version), version);
  }

  #keep(book: Rulebook): void {
    this.#recent = [book, ...this.#recent.filter(({ version }) => version !== book.version)]
      .sort((first, second) => second.version - first.version)
      .slice(0, VERSIONS_KEPT);
  }
}

/** The rulebook as it was before these revisions, which are given oldest first. */
export function rewind(book: Rulebook, revisions: readonly Revision[], version: number): Rulebook {
  const undone = revisions.map(({ section, key, before }) => ({ section, key, row: before }));
  return overlay(book, undone.reverse(), version);
}
