import { byKey, groupBy, type Table } from '../../server/collections.js';
import { NONE, offer, type Offer } from './line.js';
import type { Expansion, ExpansionItem, ExpansionRule, Override, PriceBook } from './price-book.js';
import type { Allegiance, Buyer } from './roster.js';
import { joinKey } from './join-key.js';

type ListSection = 'equipmentListItems' | 'equipmentListAccessories' | 'equipmentListUpgrades';
type Thing = Omit<ExpansionItem, 'cost'>;

/** Tells apart the things that expansions price. Equipment and accessories may share a key. */
export function thingKey({ equipment, weaponProfile, accessory }: Thing): string {
  return accessory === undefined ? joinKey(equipment, weaponProfile) : `~${accessory}`;
}

/** The items of every expansion in force, by thing, cheapest first. */
export function expansionItems(expansions: Table<Expansion>) {
  const items = [...expansions]
    .filter(({ status, rules }) => status === 'active' && rules.length > 0)
    .sort(byKey)
    .flatMap((expansion) => expansion.items.map((item) => ({ ...item, expansion })))
    .sort((first, second) => (first.cost ?? 0) - (second.cost ?? 0));
  return groupBy(items, thingKey);
}

/** Each fighter type's list, by thing. Looking up the joined key would build and hash it each time. */
function listsByType(rows: Table<Override>): Map<string, Map<string, Override>> {
  const lists = new Map<string, Map<string, Override>>();
  for (const row of rows) {
    const end = row.key.indexOf('~');
    const type = row.key.slice(0, end);
    const list = lists.get(type) ?? new Map<string, Override>();
    lists.set(type, list.set(row.key.slice(end + 1), row));
  }
  return lists;
}

/** A fighter in its roster, as the rulebook's lists and expansions see it. */
export class Holder {
  constructor(
    readonly book: PriceBook,
    readonly roster: Allegiance,
    readonly fighter: Buyer,
  ) {}

  /** The price of a thing on the list of the fighter's legacy type, or of its own type. */
  listPrice(tier: 'legacyList' | 'list', section: ListSection, thing: string): Offer | null {
    const type = tier === 'list' ? this.fighter.fighterType : this.fighter.legacyFighterType;
    const row = this.#listRow(section, type, thing);
    return row ? offer(tier, row.cost, { section, key: row.key }) : null;
  }

  /** The price of a thing in each expansion that applies, lowest first. Null if there is none. */
  expansionPrices(thing: Thing): Offer[] | null {
    const items = this.#expansionItems(thing);
    if (items.length === 0) return null;
    return items.flatMap(
      ({ cost, expansion: { key, name } }) =>
        offer('expansion', cost, { section: 'expansions', key }, name) ?? [],
    );
  }

  /** Whether a list or an expansion makes the thing available, at a price of its own or not. */
  isOffered(thing: Thing): boolean {
    const { equipment, weaponProfile, accessory } = thing;
    const section = accessory === undefined ? 'equipmentListItems' : 'equipmentListAccessories';
    const key = joinKey(equipment, weaponProfile, accessory);
    const types = [this.fighter.legacyFighterType, this.fighter.fighterType];
    return (
      types.some((type) => this.#listRow(section, type, key)) ||
      this.#expansionItems(thing).length > 0
    );
  }

  #listRow(section: ListSection, type: string | null | undefined, thing: string) {
    const row = type ? this.book[section].derive(listsByType).get(type)?.get(thing) : undefined;
    return row?.status === 'active' ? row : undefined;
  }

  #expansionItems(thing: Thing) {
    const items = this.book.expansions.derive(expansionItems).get(thingKey(thing));
    if (!items) return NONE;
    return items.filter(({ expansion }) => expansion.rules.every((rule) => this.#matches(rule)));
  }

  #matches({ house, fighterCategories, values = [] }: ExpansionRule): boolean {
    if (house !== undefined) return house === this.roster.house;
    if (fighterCategories) return fighterCategories.includes(this.#category);
    return values.some((value) => this.roster.attributeValues?.includes(value));
  }

  get #category(): string {
    const { categoryOverride, fighterType } = this.fighter;
    if (categoryOverride) return categoryOverride;
    return fighterType ? this.book.fighterTypes.require(fighterType).category : 'STASH';
  }
}
