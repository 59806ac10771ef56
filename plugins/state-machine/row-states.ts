import type { Model } from 'sequelize';
import { hasRole, InvalidInput, Refusal, requireRole, type Actor } from '../../server/index.js';
import { InvalidStateTransition } from './errors.js';
import { idOf } from './fresh-copy.js';
import type { Transition } from './graph.js';
import { isPermitted, objectionsTo, readMetadata, refuseMisspeltKeys } from './guards.js';
import { readHistory, type HistoryEntry, type HistoryQuery } from './history.js';
import type { AnyMachine } from './machine.js';
import type { OpenTransition, States, TransitionOptions } from './states.js';

/** What `instance.states` gives. */
export class RowStates implements States {
  readonly #machine: AnyMachine;
  readonly #instance: Model;

  constructor(machine: AnyMachine, instance: Model) {
    this.#machine = machine;
    this.#instance = instance;
  }

  get current(): string {
    return this.#machine.stateOf(this.#instance);
  }

  get display(): string {
    return this.#machine.graph.labelOf(this.current);
  }

  get isTerminal(): boolean {
    return this.#leaving.length === 0;
  }

  isIn(group: string): boolean {
    const members = this.#machine.graph.groups.get(group);
    if (!members) throw new Error(`${this.#machine.name} has no group "${group}".`);
    return members.includes(this.current);
  }

  getValidTransitions(): string[] {
    return [...new Set(this.#leaving.map(({ to }) => to))];
  }

  canTransitionTo(target: string): boolean {
    return this.#find(target) !== undefined;
  }

  async history(query: HistoryQuery = {}): Promise<HistoryEntry[]> {
    const { historyModel } = this.#machine;
    if (!historyModel) return [];
    return readHistory(historyModel, idOf(this.#instance), query);
  }

  async possibleTransitions(actor?: Actor): Promise<Transition[]> {
    const offers = await this.offers(actor);
    return offers.filter(({ reasons }) => reasons.length === 0).map((offer) => offer.transition);
  }

  async offers(actor = this.#currentActor()): Promise<OpenTransition[]> {
    const machine = this.#machine;
    if (!hasRole(actor, machine.roles)) return [];
    return machine.database.snapshot(async (work) => {
      const offers: OpenTransition[] = [];
      for (const transition of this.#leaving) {
        const move = machine.moveOf(work, actor, this.#instance, transition, {});
        if (!(await isPermitted(transition, move))) continue;
        const objections = await objectionsTo(transition, move);
        offers.push({ transition, reasons: objections.map(({ message }) => message) });
      }
      return offers;
    });
  }

  async dryRun(target: string, options: TransitionOptions = {}) {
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

  async transitionTo(target: string, { save = true, ...options }: TransitionOptions = {}) {
    if (!save && !this.#machine.database.currentWork) {
      throw new Error('"save: false" is allowed only inside a unit of work.');
    }
    const { transition, ...chosen } = this.#choose(target, options);
    return this.#machine.run(this.#instance, transition, { ...chosen, save });
  }

  async force(
    to: string,
    { reason, actor = this.#currentActor() }: { reason: string; actor?: Actor },
  ): Promise<void> {
    requireRole(actor, [], 'force a status');
    if (!this.#machine.graph.state(to)) throw InvalidInput.at('to', `There is no state "${to}".`);
    if (!reason?.trim()) throw InvalidInput.at('reason', 'Say why the status is being forced.');
    const transition = { name: null, from: [this.current], to, label: 'Force', public: false };
    const metadata = readMetadata(transition, { note: reason, forced: true });
    await this.#machine.run(this.#instance, transition, { actor, metadata, save: true });
  }

  get #leaving(): Transition[] {
    const { graph, options } = this.#machine;
    if (options.movable?.(this.#instance) === false) return [];
    return graph.leaving(this.current);
  }

  #find(target: string): Transition | undefined {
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
    const { graph, subject } = this.#machine;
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
    const message = `This ${subject} ${fault}. ${remedy}`;
    return new InvalidStateTransition(message, this.current, to, allowed);
  }

  #currentActor(): Actor {
    const actor = this.#machine.database.currentWork?.actor;
    if (!actor) throw new Error('A transition needs an actor: pass one, or use a unit of work.');
    return actor;
  }
}
