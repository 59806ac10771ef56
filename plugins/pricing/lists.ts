import type { Table } from '../../server/collections.js';
import { joinKey } from './join-key.js';
import { NONE } from './line.js';
import type { Override, PriceBook, SharedListEntry, Thing } from './price-book.js';

/** The sections that hold a fighter type's own rows. */
export const OWN_LIST_SECTIONS = [
  'equipmentListItems',
  'equipmentListAccessories',
  'equipmentListUpgrades',
] as const;

export type OwnListSection = (typeof OWN_LIST_SECTIONS)[number];

/** A row that puts a thing on a fighter type's list. */
export interface ListRow {
  readonly section: OwnListSection | 'sharedListEntries';
  readonly key: string;
  readonly cost: number | null;
  /** The shared list that it is an entry of. The type's own row has none. */
  readonly list?: { readonly key: string; readonly name: string };
}

/** Tells things apart, though equipment, an accessory and an upgrade may share a key. */
export function thingKey({ equipment, weaponProfile, accessory, upgrade }: Thing): string {
  return joinKey(equipment, weaponProfile, accessory, upgrade);
}

export function ownListSection({ accessory, upgrade }: Thing): OwnListSection {
  if (accessory) return 'equipmentListAccessories';
  return upgrade ? 'equipmentListUpgrades' : 'equipmentListItems';
}

/** In an own row's key, the section says what kind of thing it is. */
const nameInOwnRow = (thing: Thing) => thing.accessory ?? thing.upgrade ?? thingKey(thing);

export const ownRowKey = (type: string, thing: Thing) => joinKey(type, nameInOwnRow(thing));

/**
 * The rows in force that put a thing on a fighter type's list, in order of precedence: its own,
 * then the entries of its shared lists.
 */
export function listRows(book: PriceBook, type: string, thing: Thing): readonly ListRow[] {
  const section = ownListSection(thing);
  const own = book[section].derive(byTypeAndThing).get(type)?.get(nameInOwnRow(thing));
  const inherited = inheritedRows(book, type, thing);
  if (own?.status !== 'active') return inherited;
  return [{ section, key: own.key, cost: own.cost }, ...inherited];
}

/** Those of `listRows` that come from shared lists. */
export function inheritedRows(book: PriceBook, type: string, thing: Thing): readonly ListRow[] {
  const entries = book.sharedListEntries.derive(byThingAndList).get(thing);
  if (!entries) return NONE;
  const rows: ListRow[] = [];
  for (const key of book.fighterTypes.get(type)?.lists ?? NONE) {
    const entry = entries.get(key);
    const list = entry?.status === 'active' ? book.sharedLists.get(key) : undefined;
    if (entry && list?.status === 'active') {
      rows.push({ section: 'sharedListEntries', key: entry.key, cost: entry.cost, list });
    }
  }
  return rows;
}

/** Of some rows in order, the one that sets the price. One without a cost leaves it to the next. */
export const firstPriced = (rows: readonly ListRow[]) => rows.find(({ cost }) => cost !== null);

/** A fighter type's list price for a thing. Null is the usual price, and undefined is not listed. */
export function listedCost(book: PriceBook, type: string, thing: Thing): number | null | undefined {
  const rows = listRows(book, type, thing);
  return (firstPriced(rows) ?? rows[0])?.cost;
}

/** Whether this entry is what sets its thing's list price for a fighter type. */
export function setsPriceFor(book: PriceBook, entry: SharedListEntry, type: string): boolean {
  const first = firstPriced(listRows(book, type, entry));
  return first?.section === 'sharedListEntries' && first.key === entry.key;
}

function indexByList<Type extends { readonly lists?: readonly string[] }>(types: Iterable<Type>) {
  const users = new Map<string, Type[]>();
  for (const type of types) {
    for (const list of type.lists ?? NONE) users.set(list, [...(users.get(list) ?? NONE), type]);
  }
  return users;
}

/** The fighter types that name a shared list. */
export function typesUsing<Type extends { key: string; lists?: readonly string[] }>(
  book: { readonly fighterTypes: Table<Type> },
  list: string,
): readonly Type[] {
  return book.fighterTypes.derive(indexByList<Type>).get(list) ?? NONE;
}

// Pricing looks up every part of every roster, so these two indexes spare it from joining keys.

function byTypeAndThing(rows: Iterable<Override>): Map<string, Map<string, Override>> {
  const lists = new Map<string, Map<string, Override>>();
  for (const row of rows) {
    const end = row.key.indexOf('~');
    const type = row.key.slice(0, end);
    const list = lists.get(type) ?? new Map<string, Override>();
    lists.set(type, list.set(row.key.slice(end + 1), row));
  }
  return lists;
}

function byThingAndList(entries: Iterable<SharedListEntry>) {
  const index = () => new Map<string, Map<string, SharedListEntry>>();
  const [equipment, profiles, accessories, upgrades] = [index(), index(), index(), index()];
  function indexFor({ weaponProfile, accessory, upgrade }: Thing) {
    if (accessory) return accessories;
    if (upgrade) return upgrades;
    return weaponProfile ? profiles : equipment;
  }
  const keyOf = (thing: Thing) =>
    thing.accessory ?? thing.upgrade ?? thing.weaponProfile ?? thing.equipment ?? '';
  const get = (thing: Thing) => indexFor(thing).get(keyOf(thing));
  for (const entry of entries) {
    const byList = get(entry) ?? new Map<string, SharedListEntry>();
    indexFor(entry).set(keyOf(entry), byList.set(entry.list, entry));
  }
  return { get };
}
