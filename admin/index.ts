export type { DeletesMany } from './actions/handlers.js';
export * from './addresses.js';
export * from './contract.js';
export * from './resources/action-context.js';
export * from './resources/model-resource.js';
export * from './resources/whole-record.js';
export * from './views.js';
