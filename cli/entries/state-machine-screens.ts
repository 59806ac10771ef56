// `musterbook/state-machine/screens`
export {
  ChangeStatusButton,
  StateGraph,
  StatusBadge,
  Timeline,
  TransitionButtons,
  TransitionDialog,
} from '../../plugins/state-machine/screens/index.js';
