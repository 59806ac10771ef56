import { survivorOf, type ChangeSet, type Rulebook, type SectionName } from '../content/index.js';
import { priceRoster, type Line } from '../pricing/index.js';
import { moveToSurvivors, withMerges, type RosterTree } from '../rosters/index.js';

const SECTIONS: Partial<Record<Line['kind'], SectionName>> = {
  base: 'fighterTypes',
  equipment: 'equipment',
  weaponProfile: 'weaponProfiles',
  upgrade: 'upgrades',
  rung: 'upgrades',
};

/** Gives the lines of merged rows their survivors' keys, so that each pairs with what it became. */
function underSurvivors<Priced extends Line>(book: Rulebook, line: Priced): Priced {
  const section = SECTIONS[line.kind];
  return {
    ...line,
    key: section ? survivorOf(book, { section, key: line.key }) : line.key,
    lines: line.lines.map((part) => underSurvivors(book, part)),
  };
}

/**
 * A roster's prices on each side of some content changes. `moved` is the tree as they leave it, and
 * `merged` lists the rows that it no longer holds, since they were merged into others.
 */
export function priceAcross<Tree extends RosterTree>(
  { before, after }: Pick<ChangeSet, 'before' | 'after'>,
  stored: Tree,
) {
  const tree = withMerges(before, stored);
  const { moved, merged } = moveToSurvivors(after, tree);
  let earlier = priceRoster(before, tree);
  if (merged.length > 0) {
    const fighters = earlier.fighters.map((line) => underSurvivors(after, line));
    earlier = { ...earlier, fighters };
  }
  return { moved, merged, earlier, later: priceRoster(after, moved) };
}
