import { catalogueCost, entriesOf, itemTitle, listsOf, titleOf } from '../content/index.js';
import type { Rulebook } from '../content/index.js';
import { firstPriced, inheritedRows, listRows } from '../pricing/index.js';
import { typesUsing, type ListRow, type SharedListEntry } from '../pricing/index.js';
import { byName } from './price-grid.js';

export interface ListUser {
  key: string;
  name: string;
  retired: boolean;
  /** How many of the list's prices lose, for this type, to its own or to an earlier list's. */
  beaten: number;
}

export interface InheritedItem {
  /** The entry's. */
  key: string;
  name: string;
  list: { key: string; name: string };
  cost: number | null;
  /** The catalogue's cost, as it is displayed. */
  usual: string;
  /** The type's own price, which comes first. */
  ownCost?: number;
}

/** The row that sets a fighter type's price before this entry can. */
export function beatenBy(
  book: Rulebook,
  entry: SharedListEntry,
  type: string,
): ListRow | undefined {
  const rows = listRows(book, type, entry);
  const place = rows.findIndex(({ key, list }) => list && key === entry.key);
  return place > 0 && entry.cost !== null ? firstPriced(rows.slice(0, place)) : undefined;
}

export function usersOfList(book: Rulebook, list: string): ListUser[] {
  const users = typesUsing(book, list).map(({ key, status }) => ({
    key,
    name: titleOf(book, { section: 'fighterTypes', key }),
    retired: status === 'retired',
    beaten: entriesOf(book, list).filter((entry) => beatenBy(book, entry, key)).length,
  }));
  return byName(users);
}

/** Each thing on a fighter type's shared lists, by the entry that counts for it. */
export function inheritanceOf(book: Rulebook, type: string): InheritedItem[] {
  const entries = listsOf(book, type).flatMap((list) => entriesOf(book, list));
  const items = entries.flatMap((entry): InheritedItem | [] => {
    const rows = inheritedRows(book, type, entry);
    const { key, list, cost = null } = firstPriced(rows) ?? rows[0] ?? {};
    if (!list || key !== entry.key) return [];
    const winner = firstPriced(listRows(book, type, entry));
    return {
      key,
      name: itemTitle(book, entry),
      list: { key: list.key, name: list.name },
      cost,
      usual: book.currency.display(catalogueCost(book, entry) ?? ''),
      ownCost: (winner?.list ? null : winner?.cost) ?? undefined,
    };
  });
  return byName(items);
}
