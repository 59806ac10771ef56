import { Conflict, requireRole, type Hook, type Work } from '../../server/index.js';
import type { ContentPlugin, Rulebook } from '../content/index.js';
import { explainedLine, propagate, withFacts, type FactsPlugin } from '../facts/index.js';
import { priceRoster } from '../pricing/index.js';
import * as rosters from '../rosters/index.js';
import type { LedgerLine, NewEntry, RosterTree, StoredTree, Totals } from '../rosters/index.js';
import { Edit } from './edit.js';
import type { Deed } from './operation.js';
import type { Quote } from './purse.js';

export const OPERATORS = ['moderator', 'client'] as const;

/** One change to a roster, which gets one ledger entry. */
export interface Step {
  kind: string;
  /** For what a retired roster cannot refuse, such as the transition out of retirement. */
  evenIfRetired?: boolean;
  apply(edit: Edit): Deed | Promise<Deed>;
}

export interface StepResult extends Deed {
  kind: string;
  delta: Totals;
  lines: LedgerLine[];
}

export interface Outcome {
  roster: RosterTree;
  results: StepResult[];
}

/** The locking, healing, pricing, propagating and recording that every operation shares. */
export class Mechanism {
  constructor(
    readonly content: ContentPlugin,
    readonly facts: FactsPlugin,
    readonly quote: Hook<Quote>,
  ) {}

  /** Locks a roster and gives its tree, clean. */
  async open(work: Work, which: { key: string } | { id: number }) {
    requireRole(work.actor, OPERATORS, 'change rosters');
    const { book, trees } = await this.facts.repricer.open(
      work,
      'key' in which ? { keys: [which.key] } : { ids: [which.id] },
    );
    const [tree] = trees;
    if (!tree) throw rosters.noSuchRoster('key' in which ? which.key : String(which.id));
    return { book, tree };
  }

  /** Applies steps to a stored roster, all or nothing. Its facts are right when this returns. */
  async run(work: Work, which: { key: string } | { id: number }, steps: readonly Step[]) {
    const { book, tree } = await this.open(work, which);
    return this.#save(work, tree, await this.#apply(work, book, tree, steps));
  }

  /** Stores a new roster, which the step fills. */
  async create(work: Work, empty: RosterTree, step: Step) {
    requireRole(work.actor, OPERATORS, 'create rosters');
    const book = await this.content.lock(work);
    return this.#save(work, null, await this.#apply(work, book, empty, [step]));
  }

  /** What `run` would do, or the refusal that it would meet. Unlike a dry run, it works in a snapshot. */
  async preview(work: Work, key: string, steps: readonly Step[]): Promise<Outcome> {
    requireRole(work.actor, OPERATORS, 'change rosters');
    const stored = await rosters.loadTree(work, await rosters.findRoster(work, key));
    const book = await this.content.rulebook();
    return this.#apply(work, book, withFacts(stored, priceRoster(book, stored)), steps);
  }

  async #apply(work: Work, book: Rulebook, tree: RosterTree, steps: readonly Step[]) {
    const roster = structuredClone(tree);
    const results: StepResult[] = [];
    const entries: NewEntry[] = [];
    let priced = priceRoster(book, roster);

    for (const step of steps) {
      if (roster.state === 'retired' && !step.evenIfRetired) {
        throw new Conflict(`${roster.name} is retired, and cannot be changed.`);
      }
      const [totalsBefore, pricedBefore] = [rosters.totalsOf(roster), priced];
      const edit = new Edit(work, book, roster, this.quote);
      const deed = await step.apply(edit);
      priced = priceRoster(book, roster);
      propagate(roster, pricedBefore, priced);

      const { notes } = edit.purse;
      const summary = notes.length > 0 ? `${deed.summary} (${notes.join('; ')})` : deed.summary;
      const lines = rosters.countedMoves(pricedBefore.fighters, priced.fighters).map(explainedLine);
      const entry = rosters.entryFor(totalsBefore, roster, { kind: step.kind, summary, lines });
      entries.push(entry);
      results.push({ key: deed.key, kind: step.kind, summary, delta: entry.delta, lines });
    }
    return { roster, results, entries };
  }

  async #save(work: Work, before: StoredTree | null, applied: Outcome & { entries: NewEntry[] }) {
    const { roster, results, entries } = applied;
    await rosters.saveTrees(work, [{ before, after: roster }]);
    await rosters.writeEntries(work, entries);
    return { roster, results } satisfies Outcome;
  }
}
