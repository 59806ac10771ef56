export { breakdownOf, breakdownSchema } from './breakdown.js';
export { ledgerLineSchema } from './history.js';
export * from './plugin.js';
