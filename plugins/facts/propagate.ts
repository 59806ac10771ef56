import { isOutOfPlay, totalFor, type PricedRoster } from '../pricing/index.js';
import type { AssignmentNode, FighterNode, RosterTree } from '../rosters/index.js';
import { assignmentAmounts } from './stored-facts.js';

/** Adds to a fighter's stored rating, and to the total of the roster that it counts in. */
export function propagateFromFighter(
  roster: RosterTree,
  fighter: FighterNode,
  delta: number,
): void {
  fighter.rating += delta;
  const total = totalFor(fighter);
  if (total) roster[total] += delta;
}

/** Adds to an assignment's stored rating and passes that up, unless its holder is out of play. */
export function propagateFromAssignment(
  roster: RosterTree,
  fighter: FighterNode,
  assignment: AssignmentNode,
  delta: number,
): void {
  assignment.rating += delta;
  if (!isOutOfPlay(fighter)) propagateFromFighter(roster, fighter, delta);
}

/** Moves a changed tree's stored facts by the difference between its prices before and after. */
export function propagate(roster: RosterTree, before: PricedRoster, after: PricedRoster): void {
  const fighters = new Map(roster.fighters.map((fighter) => [fighter.key, fighter]));
  const fightersBefore = new Map(before.fighters.map((line) => [line.key, line]));
  const heldBefore = new Map(before.fighters.flatMap((line) => [...assignmentAmounts(line)]));

  // A fighter that is deleted, archived or restored takes or brings its whole old price.
  for (const { key, amount, countsIn } of before.fighters) {
    const fighter = fighters.get(key);
    const countsNow = fighter && totalFor(fighter);
    if (countsIn) roster[countsIn] -= amount;
    if (countsNow) roster[countsNow] += amount;
  }

  for (const line of after.fighters) {
    const fighter = fighters.get(line.key) as FighterNode;
    const target = fighter.rating + line.amount - (fightersBefore.get(line.key)?.amount ?? 0);
    const held = assignmentAmounts(line);
    for (const assignment of fighter.assignments) {
      const delta = (held.get(assignment.key) ?? 0) - (heldBefore.get(assignment.key) ?? 0);
      propagateFromAssignment(roster, fighter, assignment, delta);
    }
    // The rest is the fighter's own: its base, advancements and state, and gear that came or went.
    propagateFromFighter(roster, fighter, target - fighter.rating);
  }
}
