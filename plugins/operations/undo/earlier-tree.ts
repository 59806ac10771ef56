import { Conflict, type Reader } from '../../../server/index.js';
import type { Rulebook } from '../../content/index.js';
import { priceAcross } from '../../facts/index.js';
import * as rosters from '../../rosters/index.js';
import type { LedgerEntry, RosterTree, StoredTree } from '../../rosters/index.js';
import { sum } from '../credits/parts.js';
import { settlePriceChanges } from '../credits/settlement.js';

interface Rulebooks {
  now: Rulebook;
  /** As it was at the entry. Null unless price changes are settled. */
  then: Rulebook | null;
}

function refuseLostContent(book: Rulebook, tree: RosterTree, { summary }: LedgerEntry): void {
  const [problem] = [
    ...rosters.rosterProblems(book, tree),
    ...tree.fighters.flatMap((fighter) => rosters.fighterProblems(book, fighter)),
    ...rosters.allHeld(tree).flatMap((held) => rosters.assignmentProblems(book, held.assignment)),
  ];
  if (!problem) return;
  throw new Conflict(
    `“${summary}” cannot be undone, as the rulebook has changed since. ${problem.message}`,
  );
}

/** The fighter types and equipment that a tree names, its buyers' included. */
function mergeableIn(book: Rulebook, tree: RosterTree): Set<string> {
  const { fighters } = rosters.withMerges(book, tree);
  const held = fighters.flatMap(({ assignments }) => assignments);
  const typed = [...fighters, ...held.flatMap(({ buyers }) => Object.values(buyers))];
  return new Set([
    ...typed
      .flatMap((each) => [each.fighterType, each.legacyFighterType])
      .map((key) => `type ${key}`),
    ...held.map(({ equipment }) => `equipment ${equipment}`),
  ]);
}

/**
 * Rosters stay with the survivor when a merge is reverted, but their earlier trees still name the
 * duplicate, and the rulebook no longer says where that went.
 */
function refuseRevertedMerge(
  book: Rulebook,
  past: RosterTree,
  tree: RosterTree,
  entry: LedgerEntry,
) {
  const present = mergeableIn(book, tree);
  if ([...mergeableIn(book, past)].every((name) => present.has(name))) return;
  throw new Conflict(
    `“${entry.summary}” cannot be undone: the roster has since been moved by a merge, which was then reverted.`,
  );
}

/**
 * The roster as it would be now had its latest entry in effect never happened: the tree from before
 * that entry, with the price changes since then settled for that tree in place of the present one.
 */
export async function treeWithout(
  reader: Reader,
  { now, then }: Rulebooks,
  tree: StoredTree,
  entry: LedgerEntry,
): Promise<StoredTree> {
  const changes = await rosters.changesSince(reader, tree.id, entry.id);
  const later = changes.slice(0, -1);
  function rewound(through: typeof changes): StoredTree {
    const past = rosters.rewindTree(
      tree,
      through.map(({ previous }) => previous),
    );
    // An earlier ransom that was handed back since stays handed back.
    const ownChanges = through.filter(({ undoes }) => undoes === null || undoes >= entry.id);
    past.credits -= sum(ownChanges, ({ credits }) => credits);
    refuseLostContent(now, past, entry);
    if (!then) return past;
    const { moved, ...prices } = priceAcross({ before: then, after: now }, past);
    settlePriceChanges(moved, prices, now.currency);
    return moved;
  }

  const without = rewound(changes);
  const replayed = rewound(later);
  if (later.some(({ kind }) => kind === 'merge')) refuseRevertedMerge(now, replayed, tree, entry);
  if (replayed.credits !== tree.credits) {
    throw new Conflict(
      `“${entry.summary}” cannot be undone: prices have changed since, and were not all settled in the same way.`,
    );
  }
  return without;
}
