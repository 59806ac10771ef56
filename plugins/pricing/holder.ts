import { byKey, groupBy, type Table } from '../../server/collections.js';
import { offer, type Offer } from './line.js';
import type { Expansion, ExpansionItem, ExpansionRule, PriceBook } from './price-book.js';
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

  /** The price of a thing in each expansion that applies, lowest first. */
  expansionPrices(thing: Thing): (Offer | null)[] {
    return this.#expansionItems(thing).map(({ cost, expansion: { key, name } }) =>
      offer('expansion', cost, { section: 'expansions', key }, name),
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
    const row = type ? this.book[section].get(joinKey(type, thing)) : undefined;
    return row?.status === 'active' ? row : undefined;
  }

  #expansionItems(thing: Thing) {
    const items = this.book.expansions.derive(expansionItems).get(thingKey(thing)) ?? [];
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
