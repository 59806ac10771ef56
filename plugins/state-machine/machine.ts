import type { Model, ModelStatic } from 'sequelize';
import type { ZodObject } from 'zod';
import { hasRole, Hook, NotFound } from '../../server/index.js';
import type { Actor, Database, Role, Subscription, Work } from '../../server/index.js';
import type { InstanceId, Metadata, Step } from './definition.js';
import { TransitionForbidden, TransitionRaceLost } from './errors.js';
import { copyBack, freshCopy, idOf } from './fresh-copy.js';
import { inWords, type StateGraph, type Transition } from './graph.js';
import { passGuards } from './guards.js';
import { appendHistory, defineHistoryModel } from './history.js';
import type { EntryCause, HistoryEntry, HistoryModel, StatusChange } from './history.js';
import { accessorOf, DEFAULT_FIELD, machineNameOf } from './names.js';
import type { Stateful, States } from './states.js';
import { StatusColumn } from './status-column.js';

export interface MachineOptions<Instance = Model, State = string, Field = string> {
  /** The attribute that holds the state. The default is `status`. Each machine of a model has its own. */
  field?: Field;
  /** What the back office calls that attribute. The default comes from its name. */
  fieldLabel?: string;
  /** What one record is called, such as "fighter type". The default comes from the model's name. */
  label?: string;
  /** Who may move a record at all, besides admins. */
  roles?: readonly Role[];
  /** Who may read its history, besides those. */
  viewers?: readonly Role[];
  /** False keeps no history, and needs no table for it. */
  history?: boolean;
  /** Refuses a metadata key that is one slip from `note`, from a field, or from `otherKeys`. */
  refuseMisspeltKeys?: boolean;
  /** Metadata keys that guards or handlers read, and that no screen asks for or shows. */
  otherKeys?: readonly string[];
  /** False for a record that has no transitions, whatever its state. */
  movable?(instance: Instance): boolean;
  /** The id of a back-office resource, which then gets a badge, filter, buttons and timeline. */
  resource?: string;
  /** The unique attribute that the back office names a record by, if not the primary key. */
  identifier?: string;
  /** Names records in feeds. The default is their `name` or `title`. */
  describe?(ids: InstanceId[]): Promise<ReadonlyMap<InstanceId, string | NamedRecord>>;
  /** Stores the new status, in place of the machine's own UPDATE. */
  save?(work: Work, instance: Instance, to: State, step: Step<Instance>): Promise<unknown>;
  /** Says what each transition did. The API answers with it, and dialogs show it from a dry run. */
  effect?: {
    schema: ZodObject;
    /** Runs in the transition's transaction, after it. A machine without history has no `entry`. */
    read(work: Work, instance: Instance, entry?: HistoryEntry): Promise<Effect>;
  };
}

/** Any plain data. A dialog shows the warning itself, and leaves the rest to a slot. */
export interface Effect {
  warning?: string;
}

/** A record's name, and the page that it links to. */
export interface NamedRecord {
  name: string;
  resource?: string;
  recordId?: string;
}

/** A transition as hooks see it. */
export interface Move<Instance = Model, State extends string = string> extends Step<Instance> {
  instanceId: InstanceId;
  from: State;
  to: State;
}

/** How a change of state that was not a transition appears in history. */
export type RecordedAs = Pick<EntryCause, 'name' | 'public'>;

export type Around<Event> = (move: Event, proceed: () => Promise<void>) => Promise<unknown>;

/** A state graph attached to a model. */
export class Machine<Instance extends Model = Stateful, State extends string = string> {
  /** `Bounty`, or `Bounty.payment` for a machine on another field than `status`. */
  readonly name: string;
  readonly field: string;
  /** "Status", or "Payment". */
  readonly fieldLabel: string;
  /** What one record is called: "bounty". */
  readonly label: string;
  /** What it is that changes state: "bounty", or "bounty’s payment". */
  readonly subject: string;
  readonly roles: readonly Role[];
  readonly viewers: readonly Role[];
  /** `<Model>StateTransition`, unless history is switched off. */
  readonly historyModel?: HistoryModel;
  readonly #status: StatusColumn;
  readonly #arounds: Around<Move>[] = [];
  readonly #after = new Hook<Move>();

  constructor(
    readonly database: Database,
    readonly model: ModelStatic<Instance>,
    readonly graph: StateGraph<State>,
    readonly options: MachineOptions<Instance, State>,
  ) {
    const { field = DEFAULT_FIELD } = options;
    this.name = machineNameOf(model.name, field);
    this.field = field;
    this.fieldLabel = options.fieldLabel ?? inWords(field);
    this.label = options.label ?? inWords(model.name).toLowerCase();
    this.subject =
      field === DEFAULT_FIELD ? this.label : `${this.label}’s ${this.fieldLabel.toLowerCase()}`;
    this.roles = options.roles ?? [];
    this.viewers = [...new Set([...this.roles, ...(options.viewers ?? [])])];
    this.#status = new StatusColumn(model, field, graph.initial);
    if (options.history ?? true) {
      this.historyModel = defineHistoryModel(database.sequelize, model, field);
    }
  }

  stateOf(instance: Model): State {
    return instance.getDataValue(this.field) as State;
  }

  /** `instance.states`, for code that serves machines on any field. */
  statesOf(instance: Model): States<State> {
    return Reflect.get(instance, accessorOf(this.field)) as States<State>;
  }

  /** Runs last in the transaction of each transition, forced or not. Throwing undoes it. */
  get afterTransition(): Pick<Hook<Move<Instance, State>>, 'on'> {
    return this.#after as unknown as Hook<Move<Instance, State>>;
  }

  /**
   * Wraps each transition, inside its transaction and before the row is locked: the place to take
   * any lock that comes earlier in the lock order. The first listener is outermost.
   */
  around(listener: Around<Move<Instance, State>>): Subscription {
    return { attach: () => void this.#arounds.push(listener as Around<Move>) };
  }

  /**
   * The path for imports and data migrations, whose own SQL writes the column. It adds the history
   * in one statement, and runs no guard, handler or hook.
   */
  async record(
    work: Work,
    changes: readonly StatusChange<State>[],
    metadata: Metadata = {},
    as: RecordedAs = { name: null, public: false },
  ): Promise<void> {
    await this.#log(work, changes, { ...as, metadata });
  }

  /**
   * @internal Ends transitions that the owner of `save` has checked and stored by itself, as part of
   * a larger change. All history is written first, since a listener may make a further transition.
   */
  async conclude(moves: readonly Move<Instance, State>[]): Promise<void> {
    for (const move of moves) {
      const transition = this.graph
        .leaving(move.from)
        .find(({ to }) => to === move.to) as Transition;
      await this.#log(move.work, [move], { ...transition, metadata: move.metadata });
    }
    for (const move of moves) await this.#after.run(move);
  }

  /** @internal Makes a transition that `instance.states` has chosen. */
  run(
    instance: Instance,
    transition: Transition,
    { actor, metadata, save }: { actor: Actor; metadata: Metadata; save: boolean },
  ): Promise<HistoryEntry | undefined> {
    return this.database.work(actor, async (work) => {
      const move = this.moveOf(work, actor, instance, transition, metadata);
      let done: { row: Instance; entry?: HistoryEntry } | undefined;
      const proceed = async (depth: number): Promise<void> => {
        const listener = this.#arounds[depth];
        if (listener) await listener(move, () => proceed(depth + 1));
        else done = await this.#lockAndMove(move, transition, save);
      };
      await proceed(0);
      if (!done) throw new Error(`A listener around ${this.name} did not await proceed().`);
      copyBack(done.row, instance);
      return done.entry;
    });
  }

  /** @internal */
  moveOf(
    work: Work,
    actor: Actor,
    instance: Instance,
    { name, to }: Transition,
    metadata: Metadata,
  ): Move<Instance> {
    const instanceId = idOf(instance);
    return { work, actor, instance, instanceId, from: this.stateOf(instance), to, name, metadata };
  }

  /** @internal */
  requireRole(actor: Actor): void {
    if (hasRole(actor, this.roles)) return;
    throw new TransitionForbidden(
      `The ${actor.role} role may not change the status of this ${this.subject}.`,
    );
  }

  /** @internal Judges a move by the row as it is stored now, and returns the move for that row. */
  async recheck(move: Move<Instance>, transition: Transition, options: { lock: boolean }) {
    const row = await freshCopy(move.instance, { ...options, field: this.field });
    if (!row) throw new NotFound(`This ${this.label} no longer exists.`);
    const lost = this.raceLost(row, move.from);
    if (lost) throw lost;
    const fresh = { ...move, instance: row };
    await passGuards(transition, fresh);
    return fresh;
  }

  /** @internal The refusal for someone who saw the instance in a state that it has left. */
  raceLost(instance: Instance, seenIn: string | undefined): TransitionRaceLost | undefined {
    const status = this.stateOf(instance);
    if (seenIn === undefined || seenIn === status) return undefined;
    return new TransitionRaceLost(
      `Someone else moved this ${this.subject} first: it is now ${this.graph.labelOf(status)}.`,
    );
  }

  async #lockAndMove(intent: Move<Instance>, transition: Transition, save: boolean) {
    const move = await this.recheck(intent, transition, { lock: true });
    const { work, instance: row, to, metadata } = move;
    await transition.handler?.(move);

    if (this.options.save) await this.#delegateWrite(move);
    else await this.#status.write(row, to, { alone: !save });
    const [entry] = await this.#log(work, [move], { ...transition, metadata });

    await this.graph.state(to)?.handler?.(move);
    if (save && row.changed()) await row.save();
    await this.#after.run(move);
    return { row, entry };
  }

  async #delegateWrite(move: Move<Instance>): Promise<void> {
    const { work, instance: row, to } = move;
    await this.options.save?.(work, row, to as State, move);
    // Check that it was stored, or history would record a transition that never happened.
    const stored = await freshCopy(row, { field: this.field, lock: false });
    if (!stored || this.stateOf(stored) !== to) {
      throw new Error(`The "save" of ${this.name}'s machine did not store "${to}".`);
    }
    row.set(this.field, to, { raw: true });
  }

  async #log(work: Work, changes: readonly StatusChange[], cause: EntryCause) {
    if (!this.historyModel || changes.length === 0) return [];
    return appendHistory(work, this.historyModel, changes, cause, this.graph.initial);
  }
}

/** A machine on any field of any model. */
export type AnyMachine = Machine<Model>;
