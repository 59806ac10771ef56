import type { Table } from '../../server/collections.js';
import { OWN_LIST_SECTIONS, type OwnListSection, type Thing } from '../pricing/index.js';
import type { Rulebook } from './rulebook.js';
import type { RowOf } from './sections/index.js';

export type OwnListRow = RowOf<OwnListSection> & Thing;

/** A fighter type's own rows for equipment, profiles, accessories and upgrades, retired or not. */
export function ownRowsOf(book: Rulebook, type: string): OwnListRow[] {
  return OWN_LIST_SECTIONS.flatMap((section) =>
    (book[section] as Table<OwnListRow>).where('fighterType', type),
  );
}

export function entriesOf(book: Rulebook, list: string): readonly RowOf<'sharedListEntries'>[] {
  return book.sharedListEntries.where('list', list);
}

/** The keys of a fighter type's shared lists, in order. */
export function listsOf(book: Rulebook, type: string): readonly string[] {
  return book.fighterTypes.get(type)?.lists ?? [];
}
