export type { OperationRequest } from './built-in.js';
export type { OperationDone, Outcome } from './runner.js';
export { operationsPlugin } from './plugin.js';
export type { Quote } from './credits/purchase.js';
export type { OperationResult } from './operation.js';
export { definePluginOperation, type RosterEdit } from './plugin-operations/definition.js';
