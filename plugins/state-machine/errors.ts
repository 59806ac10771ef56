import { Conflict, Forbidden, InvalidInput } from '../../server/index.js';
import { accessorOf, DEFAULT_FIELD } from './names.js';

/** The graph has no such move from the current state. */
export class InvalidStateTransition extends Conflict {
  constructor(
    message: string,
    readonly fromStatus: string,
    readonly toStatus: string,
    readonly allowed: readonly string[],
  ) {
    super(message, [], { fromStatus, toStatus, allowed });
  }
}

/** The machine's `roles` or the transition's `hasPermission` refused the actor. */
export class TransitionForbidden extends Forbidden {}

/** The transition's `fields` or `validate` objected. `problems` has every objection. */
export class TransitionBlocked extends InvalidInput {}

/** Another transition moved the row after this copy of it was loaded. */
export class TransitionRaceLost extends Conflict {}

/** Code tried to write a machine's field without a transition. */
export class StatusWriteRefused extends Error {
  override name = 'StatusWriteRefused';

  constructor(model: string, field = DEFAULT_FIELD) {
    const states = accessorOf(field);
    super(
      `${model}.${field} belongs to its state machine: use ${states}.transitionTo, ${states}.force or machine.record.`,
    );
  }
}
