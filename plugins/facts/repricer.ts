import { Hook, type Work } from '../../server/index.js';
import type { ContentPlugin, Rulebook } from '../content/index.js';
import { explain, priceRoster, type Move } from '../pricing/index.js';
import * as rosters from '../rosters/index.js';
import type { LedgerLine, StoredRoster, StoredTree } from '../rosters/index.js';
import { causesOf, ContentWindows } from './causes.js';
import { unlist } from './mark.js';
import { storedMoves, withFacts } from './stored-facts.js';

/** One roster's recalculation, worked out but not yet saved. */
export interface Repricing {
  readonly before: StoredTree;
  /** It may hold only the rows that were dirty. */
  readonly after: StoredTree;
  /** What content changes moved. Empty if the roster was marked for another reason. */
  readonly moves: readonly Move[];
  readonly lines: LedgerLine[];
  readonly causes: number[];
}

/** A move as the ledger keeps it. A line that is a plain sum is explained by its base price. */
export function explainedLine(move: Move): LedgerLine {
  const deciding = move.after?.tier === 'sum' ? move.after.lines[0] : move.after;
  return rosters.ledgerLine(move, deciding ? explain(deciding) : undefined);
}

/** Brings dirty rosters up to date. Workers do so in batches, and anything else as it meets one. */
export class Repricer {
  /** Listeners may change each `after`, such as its credits. That is saved and recorded with it. */
  readonly beforeSave = new Hook<{ work: Work; repricings: readonly Repricing[] }>();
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
    const healed = await this.#reprice(
      work,
      book,
      trees.filter(({ dirty }) => dirty),
    );
    const byId = new Map(healed.map((tree) => [tree.id, tree]));
    return { book, trees: trees.map((tree) => byId.get(tree.id) ?? tree) };
  }

  /** Reprices dirty rosters that the work has locked, loading no more of them than it must. */
  async repriceLocked(work: Work, book: Rulebook, locked: readonly StoredRoster[]): Promise<void> {
    const byContent = locked.filter(({ cleanVersion }) => cleanVersion !== null);
    const others = locked.filter(({ cleanVersion }) => cleanVersion === null);
    await this.#reprice(work, book, [
      ...(await rosters.loadTrees(work, byContent, 'dirty')),
      ...(await rosters.loadTrees(work, others)),
    ]);
  }

  async #reprice(work: Work, book: Rulebook, trees: readonly StoredTree[]): Promise<StoredTree[]> {
    if (trees.length === 0) return [];
    const repricings: Repricing[] = [];
    for (const tree of trees) repricings.push(await this.#workOut(work, book, tree));
    await this.beforeSave.run({ work, repricings });

    const entries = repricings
      .filter(({ before, after, lines }) => lines.length > 0 || !rosters.sameTotals(before, after))
      .map(({ before, after, lines, causes }) => {
        const summary = before.cleanVersion === null ? 'Recalculated' : 'Prices changed';
        return rosters.entryFor(before, after, { kind: 'recalculation', summary, lines, causes });
      });
    await rosters.saveTrees(work, repricings);
    await rosters.writeEntries(work, entries);
    await unlist(
      work,
      trees.map(({ id }) => id),
    );
    return repricings.map(({ after }) => after);
  }

  async #workOut(work: Work, book: Rulebook, before: StoredTree): Promise<Repricing> {
    const priced = priceRoster(book, before);
    const after = withFacts(before, priced);
    if (before.cleanVersion === null) {
      return { before, after, moves: [], lines: storedMoves(book, before, after), causes: [] };
    }

    const window = await this.#windows.since(work, before.cleanVersion, book);
    const earlier = priceRoster(window.earlier, before);
    // The stored figures were right then, so what they hold beyond that price is the clean lines.
    for (const total of ['rating', 'stash'] as const)
      after[total] += before[total] - earlier[total];
    after.fighters.forEach((fighter, index) => {
      fighter.rating +=
        (before.fighters[index]?.rating ?? 0) - (earlier.fighters[index]?.amount ?? 0);
    });
    const moves = rosters.countedMoves(earlier.fighters, priced.fighters);
    return {
      before,
      after,
      moves,
      lines: moves.map(explainedLine),
      causes: causesOf(moves, window),
    };
  }
}
