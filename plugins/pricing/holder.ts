import { byKey, groupBy, type Table } from '../../server/collections.js';
import { NONE, offer, type Offer } from './line.js';
import { listRows, thingKey } from './lists.js';
import type { Expansion, ExpansionRule, PriceBook, Thing } from './price-book.js';
import type { Allegiance, Buyer } from './roster.js';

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

  /** The prices of a thing on the lists of the fighter's legacy type, or of its own type. */
  listPrices(tier: 'legacyList' | 'list', thing: Thing): Offer[] | null {
    const type = tier === 'list' ? this.fighter.fighterType : this.fighter.legacyFighterType;
    if (!type) return null;
    let offers: Offer[] | null = null;
    for (const { section, key, cost, list } of listRows(this.book, type, thing)) {
      const source = list ? { section, key, inheritedBy: type } : { section, key };
      const made = offer(tier, cost, source, list?.name);
      if (made) (offers ??= []).push(made);
    }
    return offers;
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

  /**
   * Whether a list or an expansion makes the thing available, at a price of its own or not. An
   * upgrade also comes with its equipment.
   */
  isOffered(thing: Thing): boolean {
    const { book, fighter } = this;
    const types = [fighter.legacyFighterType, fighter.fighterType];
    if (types.some((type) => type && listRows(book, type, thing).length > 0)) return true;
    if (!thing.upgrade) return this.#expansionItems(thing).length > 0;
    return this.isOffered({ equipment: book.upgrades.require(thing.upgrade).equipment });
  }

  #expansionItems(thing: Thing) {
    const items = this.book.expansions.derive(expansionItems).get(thingKey(thing));
    if (!items) return NONE;
    const category = categoryOf(this.book, this.fighter);
    return items.filter(({ expansion }) =>
      expansion.rules.every((rule) => meetsRule(rule, this.roster, category)),
    );
  }
}

/** The category that a fighter serves in: its override, or else its type's. */
export function categoryOf(book: PriceBook, { categoryOverride, fighterType }: Buyer): string {
  if (categoryOverride) return categoryOverride;
  return fighterType ? book.fighterTypes.require(fighterType).category : 'STASH';
}

/** Whether a rule matches a fighter of this category in a roster. Null leaves the category open. */
export function meetsRule(
  rule: ExpansionRule,
  roster: Allegiance,
  category: string | null,
): boolean {
  const { house, fighterCategories, values = NONE } = rule;
  if (house !== undefined) return house === roster.house;
  if (fighterCategories) return category === null || fighterCategories.includes(category);
  return values.some((value) => roster.attributeValues?.includes(value));
}

/**
 * Whether a thing is on any of a buyer's lists: the own rows and shared lists of its type and its
 * legacy type, and the expansions that apply to it.
 */
export function isListed(book: PriceBook, roster: Allegiance, buyer: Buyer, thing: Thing): boolean {
  return new Holder(book, roster, buyer).isOffered(thing);
}
