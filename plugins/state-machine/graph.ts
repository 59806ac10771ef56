import { capitalised, SetupError } from '../../server/index.js';
import type { MachineDefinition, StateDefinition, TransitionDefinition } from './definition.js';

export interface GraphState<State = string> extends StateDefinition {
  name: State;
}

export interface Transition<State = string> extends TransitionDefinition<State> {
  /** Null in a plain map. */
  name: string | null;
  from: readonly State[];
  label: string;
  public: boolean;
}

/** `markPaid` and `mark_paid` both give "Mark paid". */
export function inWords(name: string): string {
  const words = name.replace(/(?<=[a-z])(?=[A-Z])|[_-]+/g, ' ').toLowerCase();
  return capitalised(words);
}

const isList = (value: unknown): value is readonly string[] => Array.isArray(value);

/** A definition with its shorthands spelled out. Only a sound one can be made. */
export class StateGraph<State extends string = string> {
  readonly initial: State;
  readonly states: readonly GraphState<State>[];
  readonly transitions: readonly Transition<State>[];
  readonly groups: ReadonlyMap<string, readonly State[]>;

  constructor(owner: string, definition: MachineDefinition) {
    this.initial = definition.initial as State;
    this.states = Object.entries(definition.states).map(([name, state]) => ({
      ...(typeof state === 'string' ? { label: state } : state),
      name: name as State,
    }));
    this.transitions = this.#spellOutTransitions(definition) as Transition<State>[];
    this.groups = new Map(
      Object.entries(definition.groups ?? {}).map(([name, group]) => [
        name,
        this.names.filter((state) =>
          'states' in group ? group.states.includes(state) : !group.except.includes(state),
        ),
      ]),
    );
    const faults = [...this.#faults(definition)];
    if (faults.length > 0) {
      throw new SetupError(`Mend the state machine of ${owner}: ${faults.join('; ')}.`);
    }
  }

  get names(): State[] {
    return this.states.map(({ name }) => name);
  }

  state(name: string): GraphState<State> | undefined {
    return this.states.find((state) => state.name === name);
  }

  /** History may hold a state that has since been removed. */
  labelOf(name: string): string {
    return this.state(name)?.label ?? name;
  }

  leaving(state: State): Transition<State>[] {
    return this.transitions.filter(({ from }) => from.includes(state));
  }

  #spellOutTransitions({ transitions, public: isPublic = false }: MachineDefinition): Transition[] {
    type Entry = TransitionDefinition | readonly string[];
    return Object.entries<Entry>(transitions).flatMap(([key, entry]): Transition[] => {
      if (!isList(entry)) {
        const from = [entry.from ?? []].flat();
        return [{ label: inWords(key), public: isPublic, ...entry, name: key, from }];
      }
      return entry.map((to) => {
        const label = `Move to ${this.labelOf(to)}`;
        return { name: null, from: [key], to, label, public: isPublic };
      });
    });
  }

  *#faults({ groups = {} }: MachineDefinition): Generator<string> {
    const unknown = (place: string, names: readonly string[]) =>
      names
        .filter((name) => !this.state(name))
        .map((name) => `${place} names the unknown state "${name}"`);

    if (!this.state(this.initial)) {
      yield* this.initial ? unknown('"initial"', [this.initial]) : ['it has no initial state'];
      return;
    }
    for (const { name, from, to } of this.transitions) {
      const place = `the transition "${name ?? `${from.join()} → ${to}`}"`;
      if (to && from.length > 0) yield* unknown(place, [...from, to]);
      else yield `${place} needs both "from" and "to"`;
      // `transitionTo` takes either kind of name.
      if (name && name !== to && this.state(name)) {
        yield `${place} has the name of a state that it does not lead to`;
      }
    }
    for (const [name, group] of Object.entries(groups)) {
      yield* unknown(`the group "${name}"`, 'states' in group ? group.states : group.except);
    }
    const reached = new Set([this.initial]);
    for (const state of reached) for (const { to } of this.leaving(state)) reached.add(to);
    for (const name of this.names) {
      if (!reached.has(name)) yield `the state "${name}" cannot be reached`;
    }
  }
}
