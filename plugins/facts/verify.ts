import type { Reader, Work } from '../../server/index.js';
import { titleOf, type Rulebook } from '../content/index.js';
import * as rosters from '../rosters/index.js';
import type { NewEntry, StoredTree, Totals } from '../rosters/index.js';
import { storedMoves, withFreshFacts } from './stored-facts.js';

/** A stored figure that differs from a fresh calculation. */
export interface Fault {
  roster: { key: string; name: string };
  message: string;
}

interface Inspection {
  stored: StoredTree;
  /** The tree as it should be. Null if it cannot be priced. */
  right: StoredTree | null;
  ledger: Totals;
  faults: Fault[];
}

/** Dirty rows are allowed to be out of date. The ledger must add up at all times. */
function* mismatches(book: Rulebook, stored: StoredTree, right: StoredTree, ledger: Totals) {
  const { currency } = book;
  const wrong = (what: string, was: number, is: number, basis = 'it costs') =>
    was === is
      ? []
      : [`${what} is stored as ${currency.format(was)}, but ${basis} ${currency.format(is)}.`];

  for (const total of rosters.TOTALS) {
    yield* wrong(`The ${total} total`, stored[total], ledger[total], 'the ledger adds up to');
    if (!stored.dirty)
      yield* wrong(`The ${total} total`, stored[total], right[total], 'it comes to');
  }
  for (const [index, fighter] of stored.fighters.entries()) {
    const { rating, assignments } = right.fighters[index] ?? fighter;
    if (!fighter.dirty) yield* wrong(fighter.name, fighter.rating, rating);
    else if (!stored.dirty) yield `${fighter.name} is marked dirty in a roster that is not.`;
    for (const [position, held] of fighter.assignments.entries()) {
      const actual = assignments[position] ?? held;
      if (actual === held) continue;
      const name = `${fighter.name}’s ${titleOf(book, { section: 'equipment', key: held.equipment })}`;
      if (!held.dirty) yield* wrong(name, held.rating, actual.rating);
      else if (!fighter.dirty) yield `${name} is marked dirty on a fighter that is not.`;
    }
  }
}

/** Compares trees with a fresh calculation and with their ledgers. */
export async function inspect(
  reader: Reader,
  book: Rulebook,
  trees: readonly StoredTree[],
): Promise<Inspection[]> {
  const ledgers = await rosters.ledgerTotals(
    reader,
    trees.map(({ id }) => id),
  );
  return trees.map((stored) => {
    const ledger = ledgers.get(stored.id) ?? rosters.NO_TOTALS;
    const fault = (message: string) => ({
      roster: { key: stored.key, name: stored.name },
      message,
    });
    try {
      const right = withFreshFacts(book, stored);
      const faults = [...mismatches(book, stored, right, ledger)].map(fault);
      return { stored, right, ledger, faults };
    } catch (error) {
      const faults = [fault(`It cannot be priced: ${(error as Error).message}`)];
      return { stored, right: null, ledger, faults };
    }
  });
}

/**
 * Stores the right figures in locked trees. Prices come from the calculation, and credits from the
 * ledger. Figures that were changed with no entry get one first, so that the ledger adds up again.
 */
async function repair(work: Work, book: Rulebook, inspections: readonly Inspection[]) {
  const changes = [];
  const entries: NewEntry[] = [];
  for (const { stored, right, ledger, faults } of inspections) {
    if (!right || faults.length === 0) continue;
    const after = { ...right, credits: ledger.credits };
    changes.push({ before: stored, after });
    if (!rosters.sameTotals(stored, ledger)) {
      const summary = 'Stored figures were changed outside the ledger';
      entries.push(rosters.entryFor(ledger, stored, { kind: 'discrepancy', summary }));
    }
    const lines = storedMoves(book, stored, after);
    const summary = 'Repaired wrong stored figures';
    entries.push(rosters.entryFor(stored, after, { kind: 'repair', summary, lines }));
  }
  await rosters.saveTrees(work, changes);
  await rosters.writeEntries(work, book, entries, 'repriced');
  return changes.length;
}

/** Leaves rosters that `Repricer.open` has locked with the right stored figures, whatever they had. */
export async function inspectAndRepair(work: Work, book: Rulebook, trees: readonly StoredTree[]) {
  const inspections = await inspect(work, book, trees);
  const faults = inspections.flatMap((inspection) => inspection.faults);
  return { faults, repaired: await repair(work, book, inspections) };
}
