import { hasRole, InvalidInput, Refusal, requireRole, type Actor } from '../../server/index.js';
import type { Metadata } from './definition.js';
import { InvalidStateTransition } from './errors.js';
import { idOf } from './fresh-copy.js';
import type { Transition } from './graph.js';
import { isPermitted, objectionsTo, readMetadata, refuseMisspeltKeys } from './guards.js';
import { readHistory, type HistoryEntry, type HistoryQuery } from './history.js';
import type { Machine, Stateful } from './machine.js';

export interface TransitionOptions {
  /** The default is the actor of the current unit of work. */
  actor?: Actor;
  metadata?: Metadata;
  /**
   * False leaves the instance's other changes for the caller to save in the same unit of work. The
   * status is written either way, so that it cannot disagree with the history.
   */
  save?: boolean;
}

/** A transition that the actor is permitted, with the reasons if it is blocked for now. */
export interface Offer<State = string> {
  transition: Transition<State>;
  reasons: string[];
}

/** `instance.states`. Wherever it takes a target, that is a state or the name of a transition. */
export class States<
  State extends string = string,
  Name extends string = string,
  Group extends string = string,
> {
  readonly #machine: Machine;
  readonly #instance: Stateful;

  constructor(machine: Machine, instance: Stateful) {
    this.#machine = machine;
    this.#instance = instance;
  }

  get current(): State {
    return this.#instance.status as State;
  }

  get display(): string {
    return this.#machine.graph.labelOf(this.current);
  }

  get isTerminal(): boolean {
    return this.#leaving.length === 0;
  }

  isIn(group: Group): boolean {
    const members = this.#machine.graph.groups.get(group);
    if (!members) throw new Error(`${this.#machine.model.name} has no group "${group}".`);
    return members.includes(this.current);
  }

  /** The states that the graph allows next, whoever asks. */
  getValidTransitions(): State[] {
    return [...new Set(this.#leaving.map(({ to }) => to))];
  }

  canTransitionTo(target: State | Name): boolean {
    return this.#find(target) !== undefined;
  }

  /** Newest first. */
  async history(query: HistoryQuery = {}): Promise<HistoryEntry<State>[]> {
    const { historyModel } = this.#machine;
    if (!historyModel) return [];
    return (await readHistory(historyModel, idOf(this.#instance), query)) as HistoryEntry<State>[];
  }

  /** The transitions that this actor could make now. */
  async possibleTransitions(actor?: Actor): Promise<Transition<State>[]> {
    const offers = await this.offers(actor);
    return offers.filter(({ reasons }) => reasons.length === 0).map((offer) => offer.transition);
  }

  async offers(actor = this.#currentActor()): Promise<Offer<State>[]> {
    const machine = this.#machine;
    if (!hasRole(actor, machine.roles)) return [];
    return machine.database.snapshot(async (work) => {
      const offers: Offer<State>[] = [];
      for (const transition of this.#leaving) {
        const move = machine.moveOf(work, actor, this.#instance, transition, {});
        if (!(await isPermitted(transition, move))) continue;
        const objections = await objectionsTo(transition, move);
        offers.push({ transition, reasons: objections.map(({ message }) => message) });
      }
      return offers;
    });
  }

  /** The refusal that `transitionTo` would meet, if any. It locks nothing and runs no handler. */
  async dryRun(target: State | Name, options: TransitionOptions = {}) {
    const machine = this.#machine;
    try {
      const { transition, actor, metadata } = this.#choose(target, options);
      await machine.database.snapshot((work) => {
        const move = machine.moveOf(work, actor, this.#instance, transition, metadata);
        return machine.recheck(move, transition, { lock: false });
      });
    } catch (error) {
      if (error instanceof Refusal) return error;
      throw error;
    }
  }

  /** Returns the entry that it adds to the history, if the machine keeps one. */
  async transitionTo(target: State | Name, { save = true, ...options }: TransitionOptions = {}) {
    if (!save && !this.#machine.database.currentWork) {
      throw new Error('"save: false" is allowed only inside a unit of work.');
    }
    const { transition, ...chosen } = this.#choose(target, options);
    const entry = await this.#machine.run(this.#instance, transition, { ...chosen, save });
    return entry as HistoryEntry<State> | undefined;
  }

  /** An admin's way past the graph and the guards. The state's handler and the hooks still run. */
  async force(
    to: State,
    { reason, actor = this.#currentActor() }: { reason: string; actor?: Actor },
  ): Promise<void> {
    requireRole(actor, [], 'force a status');
    if (!this.#machine.graph.state(to)) throw InvalidInput.at('to', `There is no state "${to}".`);
    if (!reason?.trim()) throw InvalidInput.at('reason', 'Say why the status is being forced.');
    const transition = { name: null, from: [this.current], to, label: 'Force', public: false };
    const metadata = readMetadata(transition, { note: reason, forced: true });
    await this.#machine.run(this.#instance, transition, { actor, metadata, save: true });
  }

  get #leaving(): Transition<State>[] {
    const { graph, options } = this.#machine;
    if (options.movable?.(this.#instance) === false) return [];
    return graph.leaving(this.current) as Transition<State>[];
  }

  #find(target: string): Transition<State> | undefined {
    return this.#leaving.find(({ name, to }) => name === target || to === target);
  }

  #choose(target: string, { actor = this.#currentActor(), metadata }: TransitionOptions) {
    this.#machine.requireRole(actor);
    const transition = this.#find(target);
    if (!transition) throw this.#illegalMove(target);
    const { options } = this.#machine;
    if (options.refuseMisspeltKeys) refuseMisspeltKeys(transition, metadata, options.otherKeys);
    return { transition, actor, metadata: readMetadata(transition, metadata) };
  }

  #illegalMove(target: string): InvalidStateTransition {
    const { graph, label } = this.#machine;
    const named = graph.transitions.find(({ name }) => name === target);
    const to = named?.to ?? target;
    const allowed = this.getValidTransitions();
    const choices = new Intl.ListFormat('en', { type: 'disjunction' });
    const fault =
      to === this.current
        ? `is already ${this.display}`
        : `is ${this.display}, so it cannot ${named ? `take "${named.label}"` : `become ${graph.labelOf(to)}`}`;
    const remedy = this.isTerminal
      ? 'It has no transitions.'
      : `It can become ${choices.format(allowed.map((state) => graph.labelOf(state)))}.`;
    const message = `This ${label} ${fault}. ${remedy}`;
    return new InvalidStateTransition(message, this.current, to, allowed);
  }

  #currentActor(): Actor {
    const actor = this.#machine.database.currentWork?.actor;
    if (!actor) throw new Error('A transition needs an actor: pass one, or use a unit of work.');
    return actor;
  }
}
