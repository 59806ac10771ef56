export { StateGraph } from './state-graph.js';
export { StatusBadge } from './status-badge.js';
export { Timeline } from './timeline.js';
export { ChangeStatusButton, TransitionButtons } from './transition-buttons.js';
export { TransitionDialog } from './transition-dialog.js';
