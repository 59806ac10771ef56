import type { Model } from 'sequelize';
import type { Actor, Refusal } from '../../server/index.js';
import type { Metadata } from './definition.js';
import type { Transition } from './graph.js';
import type { HistoryEntry, HistoryQuery } from './history.js';
import type { AccessorOf } from './names.js';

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
export interface OpenTransition<State = string> {
  transition: Transition<State>;
  reasons: string[];
}

/** One machine's view of one row. A `target` is a state or the name of a transition. */
export interface States<
  State extends string = string,
  Name extends string = string,
  Group extends string = string,
> {
  readonly current: State;
  readonly display: string;
  readonly isTerminal: boolean;
  isIn(group: Group): boolean;
  /** The states that the graph allows next, whoever asks. */
  getValidTransitions(): State[];
  canTransitionTo(target: State | Name): boolean;
  /** Newest first. */
  history(query?: HistoryQuery): Promise<HistoryEntry<State>[]>;
  /** The transitions that this actor could make now. */
  possibleTransitions(actor?: Actor): Promise<Transition<State>[]>;
  /** Those, and the ones that are blocked for now. */
  offers(actor?: Actor): Promise<OpenTransition<State>[]>;
  /** The refusal that `transitionTo` would meet, if any. It locks nothing and runs no handler. */
  dryRun(target: State | Name, options?: TransitionOptions): Promise<Refusal | undefined>;
  /** Returns the entry that it adds to the history, if the machine keeps one. */
  transitionTo(
    target: State | Name,
    options?: TransitionOptions,
  ): Promise<HistoryEntry<State> | undefined>;
  /** An admin's way past the graph and the guards. The state's handler and the hooks still run. */
  force(to: State, options: { reason: string; actor?: Actor }): Promise<void>;
}

/** For a model written as a class: `declare readonly states: StatesOf<typeof definition>`. */
export type StatesOf<Definition extends { states: object; transitions: object; groups?: object }> =
  States<
    keyof Definition['states'] & string,
    keyof Definition['transitions'] & string,
    keyof NonNullable<Definition['groups']> & string
  >;

/** An instance of a model that has a machine on `status`. */
export type Stateful<
  Instance = Model,
  State extends string = string,
  Name extends string = string,
  Group extends string = string,
> = Instance & { readonly status: State; readonly states: States<State, Name, Group> };

/** The same for a machine on any field. */
export type StatefulOn<
  Field extends string,
  Instance = Model,
  State extends string = string,
  Name extends string = string,
  Group extends string = string,
> = Instance &
  Readonly<Record<Field, State> & Record<AccessorOf<Field>, States<State, Name, Group>>>;
