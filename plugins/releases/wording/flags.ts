import {
  valueOf,
  type ContentChange,
  type ContentRow,
  type Rulebook,
} from '../../content/index.js';
import { costInt, isWholeCost, type Currency } from '../../pricing/index.js';
import { pricesOf, type RowPrice } from './prices.js';

const SUSPECT_FACTOR = 5;

/** A standard profile, a stash, and an accessory with an expression are all meant to say 0. */
const isFreeByNature = (row: ContentRow) =>
  valueOf(row, 'name') === '' || Boolean(valueOf(row, 'isStash') ?? valueOf(row, 'costExpression'));

function priceWarning(
  before: RowPrice | undefined,
  after: RowPrice,
  currency: Currency,
): string | undefined {
  const cost = after.cost ?? after.usual;
  const earlier = before?.cost ?? after.usual;
  if (cost === undefined || cost === earlier) return undefined;
  const [now, was] = [costInt(cost), earlier === undefined ? undefined : costInt(earlier)];
  const from = earlier === undefined ? '' : `, from ${currency.display(earlier) || 'none'}`;

  if (now === 0 && was !== 0) {
    return `${isWholeCost(cost) ? 'Set to' : `“${cost}” counts as`} ${currency.format(0)}${from}`;
  }
  if (now < 0 && (was ?? 0) >= 0) return `Made negative: ${currency.display(cost)}${from}`;
  if (was && now / was >= SUSPECT_FACTOR) {
    return `Multiplied by ${Math.floor((now / was) * 10) / 10}: ${currency.display(cost)}${from}`;
  }
  return undefined;
}

/**
 * Warns of prices that look like typing mistakes. A new override is compared with the usual price.
 */
export function flagsOf(book: Rulebook, { section, before, after }: ContentChange): string[] {
  if (after?.status !== 'active') return [];
  // What is earned and not bought, such as a skill, mostly adds nothing to the rating.
  const isNewAndEarned = !before && book.sections.get(section).held?.paidFor === false;
  const earlier = pricesOf(book, section, before);
  return [...pricesOf(book, section, after)].flatMap(([name, price]) => {
    if (price.cost === 0 && (isFreeByNature(after) || isNewAndEarned)) return [];
    const flag = priceWarning(earlier.get(name), price, book.currency);
    return flag ? [price.item, flag].filter(Boolean).join(': ') : [];
  });
}
