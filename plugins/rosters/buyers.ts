import { partNamesOf, sameAttributes, type RecordedBuyer } from '../pricing/index.js';
import {
  allHeld,
  heldByKey,
  unchangedFighters,
  type FighterNode,
  type RosterTree,
} from './tree.js';

function buyerOf({ attributeValues }: RosterTree, holder: FighterNode): RecordedBuyer {
  const { fighterType, legacyFighterType, categoryOverride } = holder;
  return { fighterType, legacyFighterType, categoryOverride, attributeValues };
}

function sameBuyer(first: RecordedBuyer, second: RecordedBuyer): boolean {
  return (
    first.fighterType === second.fighterType &&
    first.legacyFighterType === second.legacyFighterType &&
    first.categoryOverride === second.categoryOverride &&
    sameAttributes(first.attributeValues, second.attributeValues)
  );
}

/**
 * Brings the buyers of a changed tree up to date, so that no change in a campaign alters what gear
 * is worth. A buyer is written down only once it differs from the holder, so buying and starting a
 * campaign have nothing to record, and neither had the rosters of earlier releases.
 */
export function updateBuyers(
  before: RosterTree,
  after: RosterTree,
  { gearKeepsBuyer }: { gearKeepsBuyer: boolean },
): void {
  const heldBefore = gearKeepsBuyer && before.state !== 'building' ? heldByKey(before) : undefined;
  const isSameRoster =
    before.state === after.state && sameAttributes(before.attributeValues, after.attributeValues);
  const untouched = isSameRoster ? unchangedFighters(before, after) : new Set();
  for (const { holder, assignment } of allHeld(after)) {
    if (untouched.has(holder.key)) continue;
    const present = buyerOf(after, holder);
    const old = heldBefore?.get(assignment.key);
    const oldParts = old ? partNamesOf(old.assignment) : [];
    const parts = after.state === 'building' ? [] : partNamesOf(assignment);
    assignment.buyers = Object.fromEntries(
      parts.flatMap((part) => {
        const lastHolder = old && oldParts.includes(part) ? buyerOf(before, old.holder) : present;
        const buyer = assignment.buyers[part] ?? lastHolder;
        return sameBuyer(buyer, present) ? [] : [[part, buyer]];
      }),
    );
  }
}
