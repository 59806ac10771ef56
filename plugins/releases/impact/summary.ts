import { byKey, groupBy } from '../../../server/collections.js';
import { flatMapInSteps, paced } from '../../../server/index.js';
import { titleOf, titleOfChange, type ContentChange, type Rulebook } from '../../content/index.js';
import { flagsOf } from '../wording/flags.js';
import { histogramOf } from './histogram.js';
import type { Figures, Impact } from './schema.js';

const MOVERS_LISTED = 1000;
const CAUSES_LISTED = 20;
const FLAGS_LISTED = 50;

/** By how much one roster moves, and through which changes. */
export interface Shift extends Figures {
  id: number;
  key: string;
  name: string;
  house: string;
  /** What settling the changes adds to its credits. */
  credits: number;
  /** Their places in the list of changes. */
  causes: readonly number[];
}

const hasMoved = ({ rating, stash }: Figures) => rating !== 0 || stash !== 0;

const sizeOf = ({ rating, stash }: Figures) => Math.abs(rating) + Math.abs(stash);
const netOf = ({ rating, stash }: Figures) => rating + stash;
const mostRostersFirst = (one: { rosters: number }, other: { rosters: number }) =>
  other.rosters - one.rosters;

function sumOf(figures: readonly Figures[]): Figures {
  const sum = (total: keyof Figures) => figures.reduce((sofar, each) => sofar + each[total], 0);
  return { rating: sum('rating'), stash: sum('stash') };
}

export function biggest<Mover extends Shift>(shifts: readonly Mover[]): Mover[] {
  return shifts
    .filter(hasMoved)
    .sort((one, other) => sizeOf(other) - sizeOf(one) || byKey(one, other))
    .slice(0, MOVERS_LISTED);
}

/** Credits can move in a roster whose rises and falls cancel out, so it takes every shift. */
function settlementOf(shifts: readonly Shift[]): Impact['settlement'] {
  const amounts = shifts.map(({ credits }) => credits).filter((credits) => credits !== 0);
  const sumOfSign = (sign: number) =>
    amounts.reduce((sofar, amount) => sofar + Math.max(amount * sign, 0), 0);
  return { rosters: amounts.length, charged: sumOfSign(-1), refunded: sumOfSign(1) };
}

interface Summarised {
  /** A rulebook that can name every changed row. */
  names: Rulebook;
  changes: readonly ContentChange[];
  shifts: readonly Shift[];
  /** The biggest of them, with the totals that they start from. */
  movers: readonly (Shift & { before: Figures })[];
  isSettled: boolean;
}

export async function summarise({
  names,
  changes,
  movers,
  isSettled,
  ...found
}: Summarised): Promise<Impact> {
  const shifts = found.shifts.filter(hasMoved);
  const houseName = (key: string) => titleOf(names, { section: 'houses', key });
  const named = (change: ContentChange) => {
    const { section, key } = change;
    return { section, key, title: titleOfChange(names, change) };
  };
  const blamed = shifts.flatMap(({ causes }) => causes);
  const flagged = await paced(
    flatMapInSteps(changes, (change) => {
      const messages = flagsOf(names, change);
      return messages.length > 0 ? [{ change, messages }] : [];
    }),
  );

  return {
    rosters: shifts.length,
    rising: shifts.filter((shift) => netOf(shift) > 0).length,
    falling: shifts.filter((shift) => netOf(shift) < 0).length,
    total: sumOf(shifts),
    ...(isSettled && { settlement: settlementOf(found.shifts) }),
    histogram: histogramOf(shifts.map(netOf)),
    houses: [...groupBy(shifts, ({ house }) => house)]
      .map(([key, own]) => ({ key, name: houseName(key), rosters: own.length, total: sumOf(own) }))
      .sort((one, other) => mostRostersFirst(one, other) || byKey(one, other)),
    causes: [...groupBy(blamed, (place) => place)]
      .map(([place, { length }]) => ({ change: changes[place] as ContentChange, rosters: length }))
      .sort((one, other) => mostRostersFirst(one, other) || byKey(one.change, other.change))
      .slice(0, CAUSES_LISTED)
      .map(({ change, rosters }) => ({ ...named(change), rosters })),
    items: movers.map((mover) => {
      const { key, name, house, before, credits } = mover;
      const after = sumOf([before, mover]);
      return { key, name, house: houseName(house), before, after, ...(isSettled && { credits }) };
    }),
    flagged: flagged.length,
    flags: flagged
      .slice(0, FLAGS_LISTED)
      .map(({ change, messages }) => ({ ...named(change), message: messages.join('; ') })),
  };
}
