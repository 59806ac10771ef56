import type { Work } from '../../../server/index.js';
import type { GivenFields, Rulebook, ValueOf } from '../../content/index.js';
import type { AddedValues, FighterNode, HeldAssignment, RosterTree } from '../../rosters/index.js';
import type { OperationRequest } from '../built-in.js';
import type { OperationResult } from '../operation.js';

declare module '../../../server/plugin.js' {
  interface Plugin {
    /** Operations on rosters, from `defineOperation`. */
    readonly operations?: readonly PluginOperation[];
  }
}

export type OperationSubject = 'roster' | 'fighter' | 'assignment';

type InputOf<On extends OperationSubject, Own> = {
  -readonly [Name in keyof Own]: ValueOf<Own[Name]>;
} & (On extends 'roster' ? unknown : Record<On, string>);

/** A roster during an operation. Each change is checked as the built-in operations check theirs. */
export interface RosterEdit {
  /** For reading only, since a preview runs in a snapshot. Write your own tables in a listener. */
  readonly work: Work;
  readonly book: Rulebook;
  /** A frozen copy of it as it now stands. */
  readonly roster: Readonly<RosterTree>;
  /** Throws unless the fighter exists and can be changed. */
  fighter(key: string): Readonly<FighterNode>;
  /** An item and its holder. Throws unless it exists and can be changed. */
  held(key: string): Readonly<HeldAssignment>;
  /** Sets added fields of the roster, or of the fighter with this key. */
  setFields(values: AddedValues, fighter?: string): void;
  /**
   * Moves a fighter to a state that its own leads to, with the usual effects, history and listeners.
   * Its `terms` allow the debt that a death may bring.
   */
  transition(
    fighter: string,
    to: FighterNode['state'],
    metadata?: { note?: string; captor?: string },
  ): Promise<OperationResult>;
  /** Makes the changes of another operation. Credits follow the terms that yours returns. */
  run(request: OperationRequest): Promise<OperationResult>;
}

interface Described<On extends OperationSubject, Own extends GivenFields> {
  /** Its name in batches, the last step of its path, and the kind of its ledger entries. */
  readonly name: string;
  /** Its entry in the back office's menu, and the title of its dialog. */
  readonly label: string;
  /** What it is done to. The key of a fighter or an assignment is part of its input. */
  readonly on: On;
  /** The rest of its input, and the fields of its dialog. */
  readonly fields?: Own;
}

type Apply<Input> = (edit: RosterEdit, input: Input) => OperationResult | Promise<OperationResult>;

export interface PluginOperation extends Described<OperationSubject, GivenFields> {
  readonly apply: Apply<never>;
}

/** Describes an operation for a plugin's `operations`. `request` makes what `operations.run` takes. */
export function definePluginOperation<
  On extends OperationSubject,
  const Own extends GivenFields = Record<never, never>,
>(definition: Described<On, Own> & { readonly apply: Apply<NoInfer<InputOf<On, Own>>> }) {
  const request = (input: InputOf<On, Own>) =>
    ({ ...input, operation: definition.name }) as unknown as OperationRequest;
  return { ...definition, request };
}
