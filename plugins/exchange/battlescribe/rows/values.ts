// BattleScribe sets no bounds on its texts and lists. These make them fit the fields of a row.
import type { Cited } from '../files/model.js';
import type { Game } from '../game.js';

const NAME_LENGTH = 200;
export const TEXT_LENGTH = 10_000;
export const LIST_LENGTH = 200;

export function clipped(text: string, length = NAME_LENGTH): string {
  if (text.length <= length) return text;
  return `${text.slice(0, length - 1).replace(/\p{Surrogate}$/u, '')}…`;
}

export const distinct = <Item>(items: Iterable<Item>) => [...new Set(items)];

export const namesOf = (names: Iterable<string>) =>
  distinct([...names].map((name) => clipped(name))).slice(0, LIST_LENGTH);

/** With nothing to say it leaves the field out, so that a curator's notes stay. */
export function notesOf(paragraphs: readonly string[]) {
  const notes = distinct(paragraphs.filter(Boolean)).join('\n\n');
  return notes ? { notes: clipped(notes, TEXT_LENGTH) } : {};
}

/** The book and page of an entry, where it names them. */
export function citationOf(game: Game, { book, page }: Cited) {
  const title = book && (game.nameOf(book) ?? book).trim();
  return {
    ...(title && { source: clipped(title) }),
    ...(page?.trim() && { page: clipped(page.trim()) }),
  };
}
