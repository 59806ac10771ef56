import { Holder } from './holder.js';
import { firstOf, offer, total, type Line } from './line.js';
import { priceAssignment } from './price-assignment.js';
import type { PriceBook } from './price-book.js';
import { priceDefaultHoldings, priceHoldings } from './price-holdings.js';
import { rulesOf } from './price-rules.js';
import { isOutOfPlay, totalFor } from './roster.js';
import type { Allegiance, Buyer, FighterToPrice, Loadout, RosterToPrice } from './roster.js';
import { virtualAssignments } from './virtual-assignment.js';

export interface FighterLine extends Line {
  /** The roster's total that it counts in. Null for an archived fighter. */
  readonly countsIn: 'rating' | 'stash' | null;
}

export interface PricedRoster {
  readonly rating: number;
  readonly stash: number;
  readonly credits: number;
  readonly wealth: number;
  /** In the order given. A line of the kind `roster` follows, if the roster itself holds anything. */
  readonly fighters: readonly FighterLine[];
}

/** The one pricing function: stored facts, breakdowns, purchases and previews all come from it. */
export function priceRoster(book: PriceBook, roster: RosterToPrice): PricedRoster {
  const fighters = roster.fighters.map((fighter) => priceFighter(book, roster, fighter));
  fighters.push(...priceOwnHoldings(book, roster));
  const rating = total(fighters.filter(({ countsIn }) => countsIn === 'rating'));
  const stash = total(fighters.filter(({ countsIn }) => countsIn === 'stash'));
  const credits = roster.credits ?? 0;
  return { rating, stash, credits, wealth: rating + stash + credits, fighters };
}

export function priceFighter(
  book: PriceBook,
  roster: Allegiance,
  fighter: FighterToPrice,
): FighterLine {
  const holder = new Holder(book, roster, fighter);
  const lines = [
    priceBase(holder, fighter),
    ...priceDefaultHoldings(book, fighter.fighterType),
    ...priceAdvancements(fighter),
    ...priceHoldings(book, 'fighters', fighter),
    ...virtualAssignments(book, fighter).map((assignment) => priceAssignment(holder, assignment)),
  ];
  const line = firstOf(
    { kind: 'fighter', key: fighter.key, name: fighter.name },
    [
      isOutOfPlay(fighter) ? offer('outOfPlay', 0, null, fighter.state) : null,
      offer('sum', total(lines)),
    ],
    lines,
  );
  return Object.assign(line, { countsIn: totalFor(fighter) });
}

/** What some equipment, with its parts, would cost this fighter. */
export function priceFor(
  book: PriceBook,
  roster: Allegiance,
  fighter: Buyer,
  loadout: Loadout,
): Line {
  return priceAssignment(new Holder(book, roster, fighter), { ...loadout, key: loadout.equipment });
}

function priceBase(holder: Holder, fighter: FighterToPrice): Line {
  const { book } = holder;
  const { fighterType: key, costOverride } = fighter;
  if (key === null) {
    const stash = { kind: 'base', key: 'stash', name: 'Stash' } as const;
    return firstOf(stash, [offer('override', costOverride), offer('catalogue', 0)]);
  }
  const offers = rulesOf(book).offers('fighterType', { holder, key, fighter, otherwise: 0 });
  return firstOf({ kind: 'base', key, name: book.fighterTypes.require(key).name }, offers);
}

/** No fighter can have this key. */
export const ROSTER_LINE = { kind: 'roster', key: '~roster', name: 'The roster itself' } as const;

function priceOwnHoldings(book: PriceBook, roster: Allegiance): FighterLine[] {
  const lines = priceHoldings(book, 'rosters', roster);
  if (lines.length === 0) return [];
  return [{ ...firstOf(ROSTER_LINE, [offer('sum', total(lines))], lines), countsIn: 'rating' }];
}

function priceAdvancements({ advancements = [] }: FighterToPrice): Line[] {
  return advancements.map(({ name, costIncrease, archived }, index) =>
    firstOf({ kind: 'advancement', key: String(index), name }, [
      archived ? offer('archived', 0) : null,
      offer('advancement', costIncrease),
    ]),
  );
}
