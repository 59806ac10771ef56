import { sameData } from '../../server/collections.js';
import type { RecordedBuyer } from '../pricing/index.js';

export const ROSTER_STATES = ['building', 'campaign', 'retired'] as const;
export const FIGHTER_STATES = [
  'active',
  'recovery',
  'convalescence',
  'dead',
  'captured',
  'sold',
] as const;

export type RosterState = (typeof ROSTER_STATES)[number];
export type FighterState = (typeof FIGHTER_STATES)[number];

/** A stored price. It equals a fresh calculation unless `dirty`. */
interface Rated {
  rating: number;
  dirty: boolean;
}

/** Credits by `partName`. A part with none is left out. */
export type ByPart = Record<string, number>;

/** The record of money for a roster, a fighter or an item, part by part. */
export interface Accounts {
  /** What was paid, which is all that a refund returns. Below 0, what a negative price gave. */
  paid: ByPart;
  /** Price changes that settlement has not charged (above 0) or refunded (below 0) so far. */
  unsettled: ByPart;
}

/** The values of the fields that plugins and the configuration add. A default is left out. */
export type AddedValues = Record<string, unknown>;

export interface AssignmentNode extends Rated, Accounts {
  key: string;
  position: number;
  equipment: string;
  weaponProfiles: string[];
  accessories: string[];
  upgrades: string[];
  costOverride: number | null;
  totalCostOverride: number | null;
  fromDefault: string | null;
  linkedParent: string | null;
  /** By `partName`. It lists only the parts whose buyer differs from their holder. */
  buyers: Record<string, RecordedBuyer>;
}

export interface Advancement {
  name: string;
  costIncrease: number;
  archived: boolean;
}

export interface FighterNode extends Rated, Accounts {
  /** What its history is kept under, since a key can be used again. Null until it is saved. */
  id: number | null;
  key: string;
  position: number;
  name: string;
  /** Null only for a stash, when the rulebook has no stash type. */
  fighterType: string | null;
  legacyFighterType: string | null;
  categoryOverride: string | null;
  costOverride: number | null;
  isStash: boolean;
  archived: boolean;
  state: FighterState;
  /** The assignment that brought this child fighter in. */
  broughtBy: string | null;
  /** The roster that holds this fighter captive, if it is known. */
  captor: string | null;
  disabledDefaults: string[];
  advancements: Advancement[];
  /** It was archived before the fighter that it came with, and is not restored with them. */
  archivedAlone: boolean;
  /** What its accounts call paid is due when it next counts: it was refunded, or no budget paid it. */
  refunded: boolean;
  /** What its negative prices gave was taken back when it left, and is given again if it returns. */
  flawsRepaid: boolean;
  fields: AddedValues;
  assignments: AssignmentNode[];
}

export interface Totals {
  rating: number;
  stash: number;
  credits: number;
}

export const TOTALS = ['rating', 'stash', 'credits'] as const;

export const NO_TOTALS: Readonly<Totals> = { rating: 0, stash: 0, credits: 0 };

export interface RosterNode extends Rated, Totals, Accounts {
  /** Null until the roster is first saved. */
  id: number | null;
  key: string;
  name: string;
  owner: string | null;
  house: string;
  attributeValues: string[];
  state: RosterState;
  fields: AddedValues;
  /**
   * While dirty: the last content version at which every stored figure was right. Null when more
   * than content may have changed, so that no stored figure can be relied on.
   */
  cleanVersion: number | null;
}

/** A roster with its fighters and their equipment, as plain data. */
export interface RosterTree extends RosterNode {
  fighters: FighterNode[];
}

export type StoredTree = RosterTree & { id: number };

/** An assignment, and the fighter that holds it. */
export interface HeldAssignment {
  holder: FighterNode;
  assignment: AssignmentNode;
}

export function allHeld({ fighters }: Pick<RosterTree, 'fighters'>): HeldAssignment[] {
  return fighters.flatMap((holder) =>
    holder.assignments.map((assignment) => ({ holder, assignment })),
  );
}

export function heldByKey(roster: Pick<RosterTree, 'fighters'>): Map<string, HeldAssignment> {
  return new Map(allHeld(roster).map((held) => [held.assignment.key, held]));
}

/** The keys of the fighters that are the same in both trees, with all that they hold. */
export function unchangedFighters(before: RosterTree, after: RosterTree): Set<string> {
  const known = new Map(before.fighters.map((fighter) => [fighter.key, fighter]));
  const same = after.fighters.filter((fighter) => sameData(known.get(fighter.key), fighter));
  return new Set(same.map(({ key }) => key));
}

export function totalsOf({ rating, stash, credits }: Totals): Totals {
  return { rating, stash, credits };
}

export function wealthOf({ rating, stash, credits }: Totals): number {
  return rating + stash + credits;
}

export function difference(after: Totals, before: Totals): Totals {
  return {
    rating: after.rating - before.rating,
    stash: after.stash - before.stash,
    credits: after.credits - before.credits,
  };
}

export function sameTotals(first: Totals, second: Totals): boolean {
  return TOTALS.every((total) => first[total] === second[total]);
}

export function newAssignment(
  given: Pick<AssignmentNode, 'key' | 'equipment'> & Partial<AssignmentNode>,
): AssignmentNode {
  return {
    position: 0,
    weaponProfiles: [],
    accessories: [],
    upgrades: [],
    costOverride: null,
    totalCostOverride: null,
    fromDefault: null,
    linkedParent: null,
    buyers: {},
    paid: {},
    unsettled: {},
    rating: 0,
    dirty: false,
    ...given,
  };
}

export function newFighter(
  given: Pick<FighterNode, 'key' | 'name' | 'fighterType'> & Partial<FighterNode>,
): FighterNode {
  return {
    id: null,
    position: 0,
    legacyFighterType: null,
    categoryOverride: null,
    costOverride: null,
    isStash: false,
    archived: false,
    state: 'active',
    broughtBy: null,
    captor: null,
    disabledDefaults: [],
    advancements: [],
    archivedAlone: false,
    paid: {},
    unsettled: {},
    refunded: false,
    flawsRepaid: false,
    rating: 0,
    dirty: false,
    fields: {},
    assignments: [],
    ...given,
  };
}

export function newRoster(
  given: Pick<RosterTree, 'key' | 'name' | 'house'> & Partial<RosterTree>,
): RosterTree {
  return {
    id: null,
    owner: null,
    attributeValues: [],
    state: 'building',
    fields: {},
    paid: {},
    unsettled: {},
    ...NO_TOTALS,
    dirty: false,
    cleanVersion: null,
    fighters: [],
    ...given,
  };
}
