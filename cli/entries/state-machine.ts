// `musterbook/state-machine`
export {
  addStateMachine,
  defineMachine,
  transitionRoutes,
} from '../../plugins/state-machine/index.js';
export {
  InvalidStateTransition,
  StatusWriteRefused,
  TransitionBlocked,
  TransitionForbidden,
  TransitionRaceLost,
} from '../../plugins/state-machine/index.js';
export type {
  HistoryEntry,
  Machine,
  MachineDefinition,
  MachineOptions,
  Move,
  Stateful,
  StatefulOn,
  States,
  StatesOf,
  Step,
} from '../../plugins/state-machine/index.js';
