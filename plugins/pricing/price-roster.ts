import { Holder } from './holder.js';
import { firstOf, offer, total, type Line, type Offer } from './line.js';
import { priceAssignment } from './price-assignment.js';
import type { PriceBook } from './price-book.js';
import { isOutOfPlay, totalFor } from './roster.js';
import type { Allegiance, Buyer, FighterToPrice, Loadout, RosterToPrice } from './roster.js';
import { joinKey } from './table.js';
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
  /** In the order given. */
  readonly fighters: readonly FighterLine[];
}

/** The one pricing function: stored facts, breakdowns, purchases and previews all come from it. */
export function priceRoster(book: PriceBook, roster: RosterToPrice): PricedRoster {
  const fighters = roster.fighters.map((fighter) => priceFighter(book, roster, fighter));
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
    priceBase(book, roster, fighter),
    ...priceAdvancements(fighter),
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

function priceBase(book: PriceBook, roster: Allegiance, fighter: FighterToPrice): Line {
  const type = fighter.fighterType === null ? null : book.fighterTypes.require(fighter.fighterType);
  return firstOf({ kind: 'base', key: type?.key ?? 'stash', name: type?.name ?? 'Stash' }, [
    offer('override', fighter.costOverride),
    fighter.broughtBy ? offer('child', 0) : null,
    type && housePrice(book, type.key, roster.house),
    offer('catalogue', type?.baseCost ?? 0, type && { section: 'fighterTypes', key: type.key }),
  ]);
}

function housePrice(book: PriceBook, fighterType: string, house: string): Offer | null {
  const row = book.houseOverrides.get(joinKey(fighterType, house));
  if (row?.status !== 'active') return null;
  return offer('houseOverride', row.cost, { section: 'houseOverrides', key: row.key });
}

function priceAdvancements({ advancements = [] }: FighterToPrice): Line[] {
  return advancements.map(({ name, costIncrease, archived }, index) =>
    firstOf({ kind: 'advancement', key: String(index), name }, [
      archived ? offer('archived', 0) : null,
      offer('advancement', costIncrease),
    ]),
  );
}
