import { isOutOfPlay, total, totalFor, type Line, type PricedRoster } from '../pricing/index.js';
import type { AssignmentNode, FighterNode, RosterTree } from '../rosters/index.js';
import { assignmentAmounts, storedOwnRating } from './stored-facts.js';

/** Adds to a fighter's stored rating, and to the total of the roster that it counts in. */
function propagateFromFighter(roster: RosterTree, fighter: FighterNode, delta: number): void {
  fighter.rating += delta;
  const countsIn = totalFor(fighter);
  if (countsIn) roster[countsIn] += delta;
}

/** Adds to an assignment's stored rating and passes that up, unless its holder is out of play. */
function propagateFromAssignment(
  roster: RosterTree,
  fighter: FighterNode,
  assignment: AssignmentNode,
  delta: number,
): void {
  assignment.rating += delta;
  if (!isOutOfPlay(fighter)) propagateFromFighter(roster, fighter, delta);
}

/** Whether a fighter's price goes where it went: to the same total, or to none. */
function countsAsBefore(old: FighterNode, fighter: FighterNode): boolean {
  return totalFor(old) === totalFor(fighter) && isOutOfPlay(old) === isOutOfPlay(fighter);
}

/**
 * Gives a changed copy of a clean tree its stored facts. It starts from the figures of `before`,
 * and pushes up the difference for each item that came, went or changed in price.
 */
export function propagate(before: RosterTree, roster: RosterTree, priced: PricedRoster): void {
  Object.assign(roster, { rating: before.rating, stash: before.stash });
  const fighters = new Map(roster.fighters.map((fighter) => [fighter.key, fighter]));
  const staying = new Map<string, FighterNode>();
  for (const old of before.fighters) {
    const fighter = fighters.get(old.key);
    if (fighter && countsAsBefore(old, fighter)) staying.set(old.key, old);
    // Any other takes its whole price out. If it is still there, it comes back in as a new one.
    else propagateFromFighter(roster, { ...old }, -old.rating);
  }
  for (const line of priced.fighters) {
    const fighter = fighters.get(line.key);
    if (fighter) propagateWithin(roster, fighter, line, staying.get(line.key));
  }
  const own = total(priced.fighters.filter(({ kind }) => kind === 'roster'));
  roster.rating += own - storedOwnRating(before);
}

function propagateWithin(roster: RosterTree, fighter: FighterNode, line: Line, old?: FighterNode) {
  const amounts = assignmentAmounts(line);
  const heldBefore = old?.assignments ?? [];
  const stored = new Map(heldBefore.map(({ key, rating }) => [key, rating]));
  fighter.rating = old?.rating ?? 0;
  for (const gone of heldBefore.filter(({ key }) => !amounts.has(key))) {
    propagateFromAssignment(roster, fighter, { ...gone }, -gone.rating);
  }
  for (const assignment of fighter.assignments) {
    assignment.rating = stored.get(assignment.key) ?? 0;
    const delta = (amounts.get(assignment.key) as number) - assignment.rating;
    propagateFromAssignment(roster, fighter, assignment, delta);
  }
  if (isOutOfPlay(fighter)) return;

  // The rest of its price is its own: the base, the advancements and the holdings.
  const own = total(line.lines.filter(({ kind }) => kind !== 'assignment'));
  const ownBefore = heldBefore.reduce((rest, { rating }) => rest - rating, old?.rating ?? 0);
  propagateFromFighter(roster, fighter, own - ownBefore);
}
