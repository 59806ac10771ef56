import { wealthOf, type Totals } from './tree.js';

export interface RosterFacts extends Readonly<Totals> {
  readonly wealth: number;
}

/** A roster's figures, as `roster.facts()`, the API and the screens all give them. */
export function rosterFacts(totals: Totals): RosterFacts {
  const { rating, stash, credits } = totals;
  return Object.freeze({ rating, stash, credits, wealth: wealthOf(totals) });
}
