// `musterbook/pricing`
export { costDisplay, costInt, explain, formatCost } from '../../plugins/pricing/index.js';
export { priceFighter, priceFor, priceRoster } from '../../plugins/pricing/index.js';
export { virtualAssignments } from '../../plugins/pricing/index.js';
export type { Line, Loadout, Offer, PriceBook, PricedRoster } from '../../plugins/pricing/index.js';
export type { FighterToPrice, RosterToPrice, Tier } from '../../plugins/pricing/index.js';
export type { VirtualAssignment } from '../../plugins/pricing/index.js';
