// `musterbook/pricing`
export { costDisplay, costInt, explain, formatCost } from '../../plugins/pricing/index.js';
export { priceFighter, priceFor, priceRoster } from '../../plugins/pricing/index.js';
export {
  categoryOf,
  isListed,
  meetsRule,
  virtualAssignments,
} from '../../plugins/pricing/index.js';
export type { Line, Loadout, Offer, PriceBook, PricedRoster } from '../../plugins/pricing/index.js';
export type { FighterToPrice, RosterToPrice, Tier } from '../../plugins/pricing/index.js';
export type {
  Currency,
  ExpansionRule,
  Thing,
  VirtualAssignment,
} from '../../plugins/pricing/index.js';
