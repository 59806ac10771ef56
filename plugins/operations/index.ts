export type { OperationRequest } from './catalogue.js';
export type { OperationDone, Outcome, StepResult } from './runner.js';
export { operationsPlugin, type OperationsPlugin } from './plugin.js';
export type { Quote } from './credits/purchase.js';
