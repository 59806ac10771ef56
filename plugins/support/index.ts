export { breakdownOf } from './breakdown.js';
export { comparisonOf, comparisonSchema, type Comparison } from './comparison.js';
export { entrySchema, ledgerLineSchema, ledgerPage } from './history.js';
export * from './plugin.js';
