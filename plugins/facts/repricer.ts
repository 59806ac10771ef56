import { Hook, pacer, type Reader, type Work } from '../../server/index.js';
import { MERGEABLE, survivorOf, titleOf } from '../content/index.js';
import type { ChangeSet, ContentPlugin, RowId, Rulebook } from '../content/index.js';
import { explain, priceRoster, type PriceMove, type PricedRoster } from '../pricing/index.js';
import * as rosters from '../rosters/index.js';
import type {
  LedgerLine,
  PreviousRows,
  StoredRoster,
  StoredTree,
  Totals,
} from '../rosters/index.js';
import { causesOf, ContentWindows } from './causes.js';
import { unmark } from './mark.js';
import { priceAcross } from './price-across.js';
import { storedMoves, withFacts } from './stored-facts.js';

/** One roster's recalculation, worked out but not yet saved. */
export interface Repricing {
  readonly before: StoredTree;
  /** It may hold only the rows that were dirty. */
  readonly after: StoredTree;
  readonly lines: LedgerLine[];
  readonly causes: number[];
  readonly kind: string;
  summary: string;
  /** What a merge or a listener overwrote in the tree. */
  previous?: PreviousRows | null;
}

/** A repricing for content changes, with the roster's prices on each side of them. */
export interface PriceChange {
  readonly repricing: Repricing;
  readonly earlier: PricedRoster;
  readonly later: PricedRoster;
}

/** A batch of rosters whose figures have just been saved. Those that did not move are left out. */
export interface Repriced {
  readonly work: Work;
  readonly rosters: readonly {
    readonly key: string;
    readonly before: Totals;
    readonly delta: Totals;
    readonly lines: readonly LedgerLine[];
  }[];
}

/** A purchase that shares the thread waits this long at each of its queries. */
const STALL_MS = 0.5;

/** The summary of an entry that content changes caused. Listeners may add to its end. */
export const PRICES_CHANGED = 'Prices changed';

/** A move as the ledger keeps it. A line that is a plain sum is explained by its base price. */
export function explainedLine(move: PriceMove, book: Rulebook): LedgerLine {
  const { after } = move;
  const deciding = after?.tier === 'sum' ? after.lines[0] : after;
  if (!after || !deciding) return rosters.ledgerLine(move);
  const rest = after.amount - deciding.amount;
  const ofRest = rest === 0 ? '' : `, and ${book.currency.format(rest)} for the rest`;
  return rosters.ledgerLine(move, explain(deciding, book) + ofRest);
}

/** A repricing that moves a roster off merged rows is a ledger entry of its own kind. */
function entryOf(
  book: Rulebook,
  { before, after }: Pick<Repricing, 'before' | 'after'>,
  merged: readonly RowId[],
  otherwise: string,
): Pick<Repricing, 'kind' | 'summary' | 'previous'> {
  if (merged.length === 0) return { kind: 'recalculation', summary: otherwise };
  const owners = merged.filter(({ section }) => MERGEABLE.some((name) => name === section));
  const merges = (owners.length > 0 ? owners : merged).map(
    (id) =>
      `${titleOf(book, id)} was merged into ${titleOf(book, { ...id, key: survivorOf(book, id) })}`,
  );
  const previous = rosters.previousRows(before, after);
  return { kind: 'merge', summary: merges.join('; '), previous };
}

const dirtyOf = (trees: readonly StoredTree[]) => trees.filter(({ dirty }) => dirty);

function withHealed(trees: readonly StoredTree[], repricings: readonly Repricing[]): StoredTree[] {
  const healed = new Map(repricings.map(({ after }) => [after.id, after]));
  return trees.map((tree) => healed.get(tree.id) ?? tree);
}

function isWorthAnEntry({ before, after, lines, previous }: Repricing): boolean {
  return lines.length > 0 || Boolean(previous) || !rosters.sameTotals(before, after);
}

/** Brings dirty rosters up to date. Workers do so in batches, and anything else as it meets one. */
export class Repricer {
  /** Listeners may change its `after`, such as its credits. Previews ask too, so never write. */
  readonly adjust = new Hook<PriceChange>();
  readonly afterRepricing = new Hook<Repriced>();
  readonly #content: ContentPlugin;
  readonly #windows = new ContentWindows();

  constructor(content: ContentPlugin) {
    this.#content = content;
  }

  /**
   * Takes the content lock and the rosters' locks, in the one order, and gives their whole trees,
   * clean. A dirty one is healed under its own ledger entry, so the caller is never billed for it.
   */
  async open(work: Work, which: Parameters<typeof rosters.lockRosters>[1]) {
    const book = await this.#content.lock(work);
    const trees = await rosters.loadTrees(work, await rosters.lockRosters(work, which));
    return { book, trees: withHealed(trees, await this.#reprice(work, book, dirtyOf(trees))) };
  }

  /** Whole trees as `open` would give them. It takes no lock and writes nothing. */
  async asHealed(reader: Reader, book: Rulebook, trees: readonly StoredTree[]) {
    return withHealed(trees, await this.#workOutAll(reader, book, dirtyOf(trees)));
  }

  /** Clean trees as some changes would leave them, if those were published. */
  async asRepriced<Tree extends StoredTree>(
    changes: Pick<ChangeSet, 'before' | 'after'>,
    trees: readonly Tree[],
  ) {
    const repriced = [];
    for (const before of trees) {
      const { moved, earlier, later } = priceAcross(changes, before);
      const unrecorded = { lines: [], causes: [], kind: 'recalculation', summary: PRICES_CHANGED };
      const repricing = { before, after: withFacts(moved, later), ...unrecorded };
      await this.adjust.run({ repricing, earlier, later });
      repriced.push(repricing.after);
    }
    return repriced;
  }

  /** Reprices dirty rosters that the work has locked, loading no more of them than it must. */
  async repriceLocked(work: Work, book: Rulebook, locked: readonly StoredRoster[]): Promise<void> {
    await this.#reprice(work, book, dirtyOf(await rosters.loadTrees(work, locked, 'dirty')));
  }

  async #reprice(work: Work, book: Rulebook, trees: readonly StoredTree[]): Promise<Repricing[]> {
    if (trees.length === 0) return [];
    const repricings = await this.#workOutAll(work, book, trees);
    const moved = repricings.filter(isWorthAnEntry).map((repricing) => {
      const { before, after, kind, summary, lines, causes, previous } = repricing;
      const details = { kind, summary, lines, causes, previous };
      return { key: after.key, entry: rosters.entryFor(before, after, details) };
    });
    await rosters.saveTrees(work, repricings);
    await rosters.writeEntries(
      work,
      book,
      moved.map(({ entry }) => entry),
      'repriced',
    );
    await unmark(
      work,
      trees.map(({ id }) => id),
    );
    if (moved.length > 0) {
      const repriced = moved.map(({ key, entry: { before, delta, lines } }) => ({
        key,
        before,
        delta,
        lines,
      }));
      await this.afterRepricing.run({ work, rosters: repriced });
    }
    return repricings;
  }

  async #workOutAll(reader: Reader, book: Rulebook, trees: readonly StoredTree[]) {
    const repricings: Repricing[] = [];
    const pace = pacer(STALL_MS);
    for (const tree of trees) {
      repricings.push(await this.#workOut(reader, book, tree));
      await pace();
    }
    return repricings;
  }

  async #workOut(reader: Reader, book: Rulebook, before: StoredTree): Promise<Repricing> {
    if (before.cleanVersion === null) {
      const { moved, merged } = rosters.moveToSurvivors(book, before);
      const after = withFacts(moved, priceRoster(book, moved));
      const lines = storedMoves(book, before, after);
      const entry = entryOf(book, { before, after }, merged, 'Recalculated');
      return { before, after, lines, causes: [], ...entry };
    }

    const window = await this.#windows.since(reader, before.cleanVersion, book);
    const books = { before: window.earlier, after: book };
    const { moved, merged, earlier, later } = priceAcross(books, before);
    const after = withFacts(moved, later);
    // Only dirty rows may be loaded, so: new total = stored total − their old price + their new price.
    for (const total of ['rating', 'stash'] as const)
      after[total] += before[total] - earlier[total];
    after.fighters.forEach((fighter, index) => {
      fighter.rating +=
        (before.fighters[index]?.rating ?? 0) - (earlier.fighters[index]?.amount ?? 0);
    });
    const moves = rosters.countedMoves(earlier.fighters, later.fighters);
    const repricing = {
      before,
      after,
      lines: moves.map((move) => explainedLine(move, book)),
      causes: causesOf(moves, window, merged),
      ...entryOf(book, { before, after }, merged, PRICES_CHANGED),
    };
    await this.adjust.run({ repricing, earlier, later });
    return repricing;
  }
}
