export type { OperationRequest } from './built-in.js';
export type { OperationDone, Outcome, StepResult } from './runner.js';
export { operationsPlugin, type OperationsPlugin } from './plugin.js';
export type { Quote } from './credits/purchase.js';
export type { OperationResult } from './operation.js';
export { definePluginOperation, type RosterEdit } from './plugin-operations/definition.js';
