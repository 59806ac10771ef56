import { createHash } from 'node:crypto';
import { groupBy } from '../../../../server/collections.js';
import { tableOf, type Rulebook } from '../../../content/index.js';
import type { DataFile, Entry, Info } from '../files/model.js';
import type { Game } from '../game.js';

const digest = (text: string, length: number) =>
  createHash('sha256').update(text).digest('hex').slice(0, length);

/** An id as a part of a key. Nearly all can stand as they are. */
const part = (id: string) => (/^[\w-]{1,36}$/.test(id) ? id : digest(id, 16));

/** Entries that were written by hand may have no id. */
export const idOf = ({ id, name }: Entry | Info) => id || name;

/** Adds ids to the key of the row that they belong to. */
export const keyWithin = (key: string, ...ids: string[]) => [key, ...ids.map(part)].join(':');

/** The keys that `keyWithin` may have made this one from. */
export const ownersOf = (key: string) =>
  [...key.matchAll(/:/g)].map(({ index }) => key.slice(0, index));

/**
 * Makes keys of the form `bs-GAME:FILE:ID`. The file is in it because catalogues that began as
 * copies of each other use the same ids for different things.
 */
export class Keys {
  readonly #prefix: string;
  readonly #files: Map<string, DataFile>;
  readonly #ofFiles: Map<DataFile, string>;
  /** The stored keys of this game's entries, by the entry's id. */
  readonly #stored: Map<string | undefined, string[]>;
  /** The files that define each id. */
  readonly #homes: Map<string, { file: DataFile }[]>;

  constructor(
    readonly game: Game,
    book: Rulebook,
  ) {
    this.#prefix = `bs-${digest(game.system.id, 6)}:`;
    this.#ofFiles = new Map(game.files.map((file) => [file, this.#prefix + digest(file.id, 8)]));
    this.#files = new Map([...this.#ofFiles].map(([file, key]) => [key, file]));
    const defined = game.files.flatMap((file) => game.idsIn(file).map((id) => ({ file, id })));
    this.#homes = groupBy(defined, ({ id }) => part(id));
    const keys = ['equipment', 'sharedLists', 'abilities']
      .flatMap((name) => [...tableOf(book, book.sections.require(name))].map(({ key }) => key))
      .filter((key) => this.isOurs(key));
    this.#stored = groupBy(keys, (key) => key.split(':')[2]);
  }

  isOurs(key: string): boolean {
    return key.startsWith(this.#prefix);
  }

  ofFile(file: DataFile): string {
    return this.#ofFiles.get(file) ?? '';
  }

  /** The file that a key came from, if it is in this import. */
  fileOf(key: string): DataFile | undefined {
    return this.#files.get(key.split(':', 2).join(':'));
  }

  /** For what has no id, and is known by its name. */
  ofName(name: string): string {
    return this.#prefix + name;
  }

  /** An entry that a newer version has moved to another file keeps the key that it has. */
  of(thing: Entry | Info): string {
    const id = part(idOf(thing));
    const key = `${this.ofFile(this.game.fileOf(thing))}:${id}`;
    const stored = this.#stored.get(id) ?? [];
    if (stored.includes(key) || this.#homes.get(id)?.length !== 1) return key;
    return stored.toSorted().find((old) => this.isGone(old)) ?? key;
  }

  /** Whether the file that a key came from is here, and no longer has that entry. */
  isGone(key: string): boolean {
    const [file, id] = [this.fileOf(key), key.split(':')[2]];
    return !!file && !!id && !this.#homes.get(id)?.some((home) => home.file === file);
  }
}
