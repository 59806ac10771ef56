import { Conflict, InvalidInput, Refusal, requireRole, within } from '../../server/index.js';
import type { Hook, Work } from '../../server/index.js';
import type { ContentPlugin, Rulebook } from '../content/index.js';
import { explainedLine, propagate, type FactsPlugin } from '../facts/index.js';
import { priceRoster } from '../pricing/index.js';
import * as trees from '../rosters/index.js';
import type {
  EntryLinks,
  LedgerLine,
  NewEntry,
  NoteChanges,
  RostersPlugin,
} from '../rosters/index.js';
import type { RosterTree, StoredTree, Totals } from '../rosters/index.js';
import { moveCredits } from './credits/law.js';
import type { PricedTree } from './credits/movement.js';
import type { Quote } from './credits/purchase.js';
import { Edit, type FighterChange } from './edit.js';
import { concludeMoves } from './fighter/move-fighter.js';
import type { OperationResult } from './operation.js';

export const OPERATORS = ['moderator', 'client'] as const;

/** One change to a roster, which gets one ledger entry. */
export interface OperationStep {
  kind: string;
  /** For what a retired roster cannot refuse, such as the transition out of retirement. */
  evenIfRetired?: boolean;
  /** It puts back an earlier tree, with the credits, accounts and buyers that belong to it. */
  restores?: boolean;
  links?: EntryLinks;
  /** Its place in a batch, for a refusal to name. */
  path?: string;
  apply(edit: Edit): OperationResult | Promise<OperationResult>;
}

export interface StepResult extends Pick<OperationResult, 'summary' | 'key'> {
  kind: string;
  delta: Totals;
  lines: LedgerLine[];
}

interface Trial {
  roster: RosterTree;
  results: StepResult[];
}

/** Its notes compare the roster before all the steps with the roster after them. */
export interface Outcome extends Trial, NoteChanges {}

/** An operation, a transition or an undo that has just been saved. */
export interface OperationDone extends Readonly<StepResult> {
  readonly work: Work;
  /** As it is after the whole batch. */
  readonly roster: Readonly<RosterTree>;
}

interface Services {
  content: ContentPlugin;
  rosters: RostersPlugin;
  facts: FactsPlugin;
  quote: Hook<Quote>;
  afterOperation: Hook<OperationDone>;
}

function placed(error: unknown, path: string | undefined): unknown {
  if (path === undefined || !(error instanceof Refusal)) return error;
  if (error instanceof InvalidInput) return new InvalidInput(within(path, error.problems));
  const { status, message } = error;
  return new Refusal(status, `${path}: ${message}`, [{ path, message }]);
}

/** The locking, healing, pricing, paying, propagating and recording that every operation shares. */
export class OperationRunner {
  readonly #services: Services;

  constructor(services: Services) {
    this.#services = services;
  }

  /** Locks a roster and gives its tree, clean. */
  async open(work: Work, which: { key: string } | { id: number }) {
    requireRole(work.actor, OPERATORS, 'change rosters');
    const opened = await this.#services.facts.repricer.open(
      work,
      'key' in which ? { keys: [which.key] } : { ids: [which.id] },
    );
    const [tree] = opened.trees;
    if (!tree) throw trees.noSuchRoster('key' in which ? which.key : String(which.id));
    return { book: opened.book, tree };
  }

  /** Applies steps to a stored roster, all or nothing. Its facts are right when this returns. */
  async run(work: Work, which: { key: string } | { id: number }, steps: readonly OperationStep[]) {
    const { book, tree } = await this.open(work, which);
    return this.#save(work, book, tree, await this.tryOut(work, book, tree, steps));
  }

  /** Stores a new roster, which the step fills. */
  async create(work: Work, empty: RosterTree, step: OperationStep) {
    requireRole(work.actor, OPERATORS, 'create rosters');
    const book = await this.#services.content.lock(work);
    return this.#save(work, book, empty, await this.tryOut(work, book, empty, [step]));
  }

  /** A roster as `open` would give it, without a lock or a write. */
  async read(work: Work, key: string) {
    const stored = await trees.loadTree(work, await trees.findRoster(work, key));
    const book = await this.#services.content.rulebook();
    const [tree] = await this.#services.facts.repricer.asHealed(work, book, [stored]);
    return { book, tree: tree as StoredTree };
  }

  /** What `run` would do, or the refusal that it would meet. Unlike a dry run, it works in a snapshot. */
  async preview(work: Work, key: string, steps: readonly OperationStep[]): Promise<Outcome> {
    requireRole(work.actor, OPERATORS, 'change rosters');
    const { book, tree } = await this.read(work, key);
    return this.#outcomeOf(book, tree, await this.tryOut(work, book, tree, steps));
  }

  notesOf(book: Rulebook, roster: RosterTree) {
    return trees.checkRoster(this.#services.rosters.allChecks, book, roster);
  }

  #outcomeOf(book: Rulebook, before: RosterTree, { roster, results }: Trial): Outcome {
    const changes = trees.noteChanges(this.notesOf(book, before), this.notesOf(book, roster));
    return { roster, results, ...changes };
  }

  /** Applies steps to a copy of a clean tree, and stores nothing. */
  async tryOut(work: Work, book: Rulebook, tree: RosterTree, steps: readonly OperationStep[]) {
    const results: StepResult[] = [];
    const entries: NewEntry[] = [];
    const transitions: FighterChange[] = [];
    let before: PricedTree = { roster: tree, priced: priceRoster(book, tree) };
    for (const step of steps) {
      const { after, key, summary, edit } = await this.#applyStep(work, book, before, step).catch(
        (error: unknown) => {
          throw placed(error, step.path);
        },
      );
      const { kind, links } = step;
      const moves = trees.countedMoves(before.priced.fighters, after.priced.fighters);
      const lines = moves.map((move) => explainedLine(move, book));
      const previous = trees.previousRows(before.roster, after.roster);
      const details = { kind, summary, lines, previous, ...links };
      const entry = trees.entryFor(before.roster, after.roster, details);
      entries.push(entry);
      transitions.push(...edit.moves);
      results.push({ key, kind, summary, delta: entry.delta, lines });
      before = after;
    }
    return { roster: before.roster, results, entries, transitions };
  }

  async #applyStep(work: Work, book: Rulebook, before: PricedTree, step: OperationStep) {
    const { rosters, quote } = this.#services;
    if (before.roster.state === 'retired' && !step.evenIfRetired) {
      throw new Conflict(`${before.roster.name} is retired, and cannot be changed.`);
    }
    const edit = new Edit(work, book, before.roster);
    const { summary, key, terms = {} } = await step.apply(edit);
    // An undo can bring back a row that has been merged since.
    const roster = step.restores ? trees.withMerges(book, edit.roster) : edit.roster;

    if (!step.restores) rosters.updateBuyers(before.roster, roster);
    const after = { roster, priced: priceRoster(book, roster) };
    const notes = step.restores
      ? []
      : await moveCredits(before, after, terms, {
          currency: book.currency,
          ask: (asked) => quote.run(Object.assign(asked, { work, roster })),
        });
    propagate(before.roster, roster, after.priced);
    return {
      after,
      edit,
      key,
      summary: notes.length > 0 ? `${summary} (${notes.join('; ')})` : summary,
    };
  }

  async #save(
    work: Work,
    book: Rulebook,
    before: RosterTree,
    { roster, results, entries, transitions }: Awaited<ReturnType<OperationRunner['tryOut']>>,
  ): Promise<Outcome> {
    const stored = before.id === null ? null : (before as StoredTree);
    await trees.saveTrees(work, [{ before: stored, after: roster }]);
    await trees.writeEntries(work, book, entries);
    const machine = this.#services.rosters.machines.fighter;
    await concludeMoves(work, machine, roster.id as number, transitions);
    for (const result of results) {
      await this.#services.afterOperation.run({ ...result, work, roster });
    }
    return this.#outcomeOf(book, before, { roster, results });
  }
}
