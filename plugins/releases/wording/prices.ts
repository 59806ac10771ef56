import { catalogueCost, itemTitle, usualCost, valueOf } from '../../content/index.js';
import type { ContentRow, RowOf, Rulebook, SectionName } from '../../content/index.js';
import { thingKey } from '../../pricing/index.js';

type Cost = number | string;

/** A price that a row can set. */
export interface RowPrice {
  /** Names it, if the row has several. */
  item?: string;
  /** Null leaves it at the usual price. */
  cost: Cost | null;
  /** What the catalogue asks, if this takes its place. */
  usual?: Cost;
}

/** A row's prices, each under a name that it keeps from one version of the row to the next. */
export function pricesOf(
  book: Rulebook,
  section: SectionName,
  row: ContentRow | null,
): Map<string, RowPrice> {
  if (!row) return new Map();
  if (section === 'expansions') {
    return new Map(
      (row as RowOf<'expansions'>).items.map((item) => [
        thingKey(item),
        { item: itemTitle(book, item), cost: item.cost, usual: catalogueCost(book, item) },
      ]),
    );
  }
  const cost = valueOf(row, section === 'fighterTypes' ? 'baseCost' : 'cost') as Cost | undefined;
  return new Map(cost === undefined ? [] : [['', { cost, usual: usualCost(book, section, row) }]]);
}
