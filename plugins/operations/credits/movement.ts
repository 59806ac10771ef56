import { isDeepStrictEqual } from 'node:util';
import type { PricedRoster } from '../../pricing/index.js';
import { unchangedFighters, type RosterTree } from '../../rosters/index.js';
import { isUpgrade, partsOf, type Part } from './parts.js';

/** A roster and its prices, on one side of an operation. */
export interface PricedTree {
  readonly roster: RosterTree;
  readonly priced: PricedRoster;
}

/** What an operation did, part by part. No part is in more than one of these. */
export interface Movement {
  readonly entered: readonly Part[];
  readonly left: readonly Part[];
  readonly stayed: readonly { readonly was: Part; readonly now: Part }[];
}

function hasStayed(was: Part, now: Part): boolean {
  const sameUpgrades = () => isDeepStrictEqual(was.assignment?.upgrades, now.assignment?.upgrades);
  // An account that has no line ends with the next change of upgrades, or with its owner.
  if (!was.line || !now.line) return !was.line && !now.line && sameUpgrades();
  // A new rung is priced with its whole ladder, so a lower rung whose price moves is bought anew.
  return !isUpgrade(was) || was.price === now.price || sameUpgrades();
}

/** The parts of `after` get the accounts that they had before, whatever the operation wrote there. */
export function movementBetween(before: PricedTree, after: PricedTree): Movement {
  // A fighter that nothing happened to moves no credits, unless the roster's own state changes.
  const isSameState = before.roster.state === after.roster.state;
  const untouched = isSameState ? unchangedFighters(before.roster, after.roster) : undefined;
  const left = new Map(
    partsOf(before.roster, before.priced, untouched).map((part) => [part.id, part]),
  );
  const entered: Part[] = [];
  const stayed: Movement['stayed'][number][] = [];
  for (const now of partsOf(after.roster, after.priced, untouched)) {
    const was = left.get(now.id);
    if (was && hasStayed(was, now)) {
      left.delete(now.id);
      stayed.push({ was, now: Object.assign(now, { paid: was.paid, unsettled: was.unsettled }) });
    } else if (now.line) {
      entered.push(Object.assign(now, { paid: 0, unsettled: 0 }));
    }
  }
  return { entered, left: [...left.values()], stayed };
}
