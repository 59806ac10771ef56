import type { PricedSection } from './price-book.js';

export type BuiltInTier =
  | 'outOfPlay'
  | 'totalOverride'
  | 'override'
  | 'child'
  | 'linked'
  | 'default'
  | 'expression'
  | 'failedExpression'
  | 'expansion'
  | 'legacyList'
  | 'list'
  | 'houseOverride'
  | 'catalogue'
  | 'archived'
  | 'advancement'
  | 'granted'
  | 'ladder'
  | 'sum';

/** A plugin's tier goes by its own name. */
export type Tier = BuiltInTier | (string & {});

export interface Source {
  readonly section: PricedSection;
  readonly key: string;
  /** For an entry of a shared list, the fighter type that names the list. */
  readonly inheritedBy?: string;
}

/** What one tier would charge. */
export interface Offer {
  readonly tier: Tier;
  readonly amount: number;
  /** The content row that says so. Null when the roster does. */
  readonly source: Source | null;
  /** An expansion's or shared list's name, an expression, a state, cost text, or that a default was converted. */
  readonly detail?: string;
  /** How a plugin's tier explains it. The browser has no other way to know. */
  readonly words?: string;
}

/** What a line is the price of. */
export interface LineSubject {
  readonly kind:
    | 'fighter'
    | 'roster'
    | 'holding'
    | 'defaultHolding'
    | 'base'
    | 'advancement'
    | 'assignment'
    | 'defaultAssignment'
    | 'equipment'
    | 'weaponProfile'
    | 'accessory'
    | 'upgrade'
    | 'rung';
  /** Unique among the lines of its kind under one parent. */
  readonly key: string;
  readonly name: string;
}

/** A price and its explanation: the offer that won, those it beat, and the lines beneath it. */
export interface Line extends LineSubject, Offer {
  readonly beat: readonly Offer[];
  readonly lines: readonly Line[];
  /** Whose prices these are, if not the present holder's. `description` is such as "by a Warden". */
  readonly buyer?: { readonly fighterType: string | null; readonly description: string };
}

/** An offer, unless there is no amount. 0 is a price; only null falls through. */
export function offer(
  tier: Tier,
  amount: number | null | undefined,
  source: Source | null = null,
  detail?: string,
): Offer | null {
  return amount == null ? null : { tier, amount, source, detail };
}

export function total(lines: readonly Pick<Line, 'amount'>[]): number {
  return lines.reduce((sum, line) => sum + line.amount, 0);
}

/** Most lines beat nothing and have no parts, so they share this. */
export const NONE: readonly never[] = [];

/** Prices a subject by the first of some offers, which are given in the order of their tiers. */
export function firstOf(
  { kind, key, name }: LineSubject,
  candidates: readonly (Offer | null)[],
  lines: readonly Line[] = NONE,
): Line {
  let winner: Offer | undefined;
  let beat: readonly Offer[] = NONE;
  for (const candidate of candidates) {
    if (candidate && winner) beat = [...beat, candidate];
    winner ??= candidate ?? undefined;
  }
  if (!winner) throw new Error(`Nothing prices ${name}.`);
  const { tier, amount, source, detail, words } = winner;
  return { kind, key, name, amount, tier, source, detail, words, beat, lines };
}
