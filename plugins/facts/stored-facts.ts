import { titleOf, type Rulebook } from '../content/index.js';
import { isOutOfPlay, priceRoster, ROSTER_LINE, total, totalFor } from '../pricing/index.js';
import type { Amounts, Line, PricedRoster } from '../pricing/index.js';
import { countedMoves, ledgerLine, withMerges } from '../rosters/index.js';
import type { FighterNode, LedgerLine, RosterTree } from '../rosters/index.js';

/** The amounts of a priced fighter's assignments, by key. */
export function assignmentAmounts(fighter: Line): Map<string, number> {
  const amounts = new Map<string, number>();
  for (const { kind, key, amount } of fighter.lines) {
    if (kind === 'assignment') amounts.set(key, amount);
  }
  return amounts;
}

/** What is left of a whole tree's stored rating without its fighters: that of its own holdings. */
export function storedOwnRating({ rating, fighters }: RosterTree): number {
  const counted = fighters.filter((fighter) => totalFor(fighter) === 'rating');
  return counted.reduce((rest, fighter) => rest - fighter.rating, rating);
}

/** A copy of the tree that stores these prices, and is clean throughout. */
export function withFacts<Tree extends RosterTree>(tree: Tree, priced: PricedRoster): Tree {
  const fighters = tree.fighters.map((fighter, index) => {
    const line = priced.fighters[index] as Line;
    const amounts = assignmentAmounts(line);
    const assignments = fighter.assignments.map((assignment) => {
      const rating = amounts.get(assignment.key) as number;
      const right = assignment.rating === rating && !assignment.dirty;
      return right ? assignment : { ...assignment, rating, dirty: false };
    });
    return { ...fighter, assignments, rating: line.amount, dirty: false };
  });
  const { rating, stash } = priced;
  return { ...tree, fighters, rating, stash, dirty: false, cleanVersion: null };
}

/** A whole tree as it ought to be stored. It is what `verify` expects, and `factsFromDb` gives. */
export function withFreshFacts<Tree extends RosterTree>(book: Rulebook, tree: Tree): Tree {
  return withFacts(tree, priceRoster(book, withMerges(book, tree)));
}

/** A fighter's stored ratings, in the shape of priced lines. */
function storedAmounts(book: Rulebook, fighter: FighterNode) {
  const leaf = (kind: Amounts['kind'], key: string, name: string, amount: number): Amounts => ({
    kind,
    key,
    name,
    amount,
    tier: 'catalogue',
    lines: [],
  });
  const held = fighter.assignments.map(({ key, equipment, rating }) =>
    leaf('assignment', key, titleOf(book, { section: 'equipment', key: equipment }), rating),
  );
  const rest = leaf('base', '', 'Base cost and advancements', fighter.rating - total(held));
  return {
    ...leaf('fighter', fighter.key, fighter.name, fighter.rating),
    tier: isOutOfPlay(fighter) ? ('outOfPlay' as const) : ('sum' as const),
    lines: [rest, ...held],
    countsIn: totalFor(fighter),
  };
}

function ownAmounts(tree: RosterTree) {
  const amount = storedOwnRating(tree);
  return { ...ROSTER_LINE, amount, tier: 'catalogue', lines: [], countsIn: 'rating' };
}

/** The ledger's lines when the old prices cannot be worked out again, only read as stored. */
export function storedMoves(
  book: Rulebook,
  before: RosterTree | null,
  after: RosterTree,
): LedgerLine[] {
  const amounts = (tree: RosterTree | null) =>
    tree ? [...tree.fighters.map((fighter) => storedAmounts(book, fighter)), ownAmounts(tree)] : [];
  return countedMoves<Amounts>(amounts(before), amounts(after)).map((move) => ledgerLine(move));
}
