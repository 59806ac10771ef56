import { rowOf, survivorOf } from '../../../content/index.js';
import type { ContentRow, Rulebook, SectionName } from '../../../content/index.js';
import { requireRows } from '../../limits.js';

export type Values = Record<string, unknown>;

export interface GameRow {
  section: SectionName;
  key: string;
  place: string;
  /** What the files say. A stored row keeps its other fields. */
  stated: Values;
  /** What a new row starts with, and is the curator's from then on. */
  initial?: Values;
}

/** The rows that a game makes, in the order in which they were first met. */
export class GameRows implements Iterable<GameRow> {
  readonly #rows = new Map<string, GameRow>();

  constructor(readonly book: Rulebook) {}

  get(section: string, key: string): GameRow | undefined {
    return this.#rows.get(`${section} ${key}`);
  }

  stored(section: string, key: string): (ContentRow & Values) | null {
    return rowOf(this.book, { section: this.book.sections.require(section), key });
  }

  /** A row that is there already stays as it is. */
  add(name: string, row: Omit<GameRow, 'section'>): GameRow {
    const added = this.get(name, row.key) ?? { section: this.book.sections.require(name), ...row };
    this.#rows.set(`${name} ${row.key}`, added);
    requireRows(this.#rows.size, 'What the game would write');
    return added;
  }

  /** The key that references should use: a curator may have merged the row into another. */
  survivorOf(section: string, key: string): string {
    return survivorOf(this.book, { section: this.book.sections.require(section), key });
  }

  [Symbol.iterator]() {
    return this.#rows.values();
  }
}
