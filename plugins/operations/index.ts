export type { OperationRequest } from './catalogue.js';
export type { Outcome, StepResult } from './mechanism.js';
export { operationsPlugin, type OperationsPlugin } from './plugin.js';
export type { Quote } from './purse.js';
