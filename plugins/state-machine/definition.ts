import type { Model } from 'sequelize';
import type { z } from 'zod';
import type { Tone } from '../../admin/index.js';
import type { Actor, Problem, Work } from '../../server/index.js';

type Awaitable<Value> = Value | Promise<Value>;

export type InstanceId = string | number;

/** Kept with a transition, as JSON. */
export type Metadata = { note?: string } & Record<string, unknown>;

/** What guards and handlers are given. During a transition, `instance` is the locked row. */
export interface Step<Instance = Model, Fields = object> {
  work: Work;
  actor: Actor;
  instance: Instance;
  /** Null when a new row arrives in the initial state. */
  from: string | null;
  to: string;
  /** The transition's name, if it has one. */
  name: string | null;
  metadata: Metadata & Fields;
}

/** Why a transition is blocked. Falsy entries are dropped, so `[isLate && 'Too late.']` works. */
export type Objections = readonly (string | Problem | false | null | undefined)[];

export interface StateDefinition<Instance = Model> {
  label: string;
  /** The colour of its badge. */
  tone?: Tone;
  /** Runs on every arrival, after the status is written. For the initial state, on creation too. */
  handler?(step: Step<Instance>): unknown;
}

export interface TransitionDefinition<State = string, Instance = Model, Fields = object> {
  from: State | readonly State[];
  to: State;
  /** Its button. The default is made from its name. */
  label?: string;
  description?: string;
  /** Shown in the history that `client` tokens read. */
  public?: boolean;
  /** An object schema for the metadata it asks for. Each field's `title` labels it in the dialog. */
  fields?: z.ZodType<Fields>;
  /** Narrows the machine's `roles`, for admins too. Guards also decide on buttons, with no fields. */
  hasPermission?(step: Step<Instance, Partial<Fields>>): Awaitable<boolean>;
  validate?(step: Step<Instance, Partial<Fields>>): Awaitable<Objections>;
  /** Runs once the guards have passed, before the status is written. */
  handler?(step: Step<Instance, Fields>): unknown;
}

export type GroupDefinition<State = string> =
  { states: readonly State[] } | { except: readonly State[] };

/** `Fields` has a member for each transition: the output of its `fields`. */
export interface MachineDefinition<
  State extends string = string,
  Fields = Record<string, object>,
  Group extends string = string,
  Instance = Model,
> {
  states: Record<State, string | StateDefinition<Instance>>;
  initial: NoInfer<State>;
  /** Either `name: { from, to }`, or the plain `state: [next, states]`. */
  transitions: {
    [Name in keyof Fields]:
      | TransitionDefinition<NoInfer<State>, Instance, Fields[Name]>
      | (Name extends NoInfer<State> ? readonly NoInfer<State>[] : never);
  };
  /** Each is also a scope of the model. */
  groups?: Record<Group, GroupDefinition<NoInfer<State>>>;
  /** The default for its transitions. */
  public?: boolean;
}

/** Infers the names in a definition as literal types. `attach` checks it. */
export function defineMachine<
  State extends string,
  Fields,
  Group extends string = never,
  Instance = Model,
>(definition: MachineDefinition<State, Fields, Group, Instance>) {
  return definition;
}
