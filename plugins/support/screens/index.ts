export { Amount, Delta } from './amount.js';
export { Receipt, type ReceiptProps } from './receipt.js';
export { AmountCell, FailureBanner, RepricingBadge, WealthCell } from './roster-record.js';
export { RosterPage, type LineSlotProps } from './roster-page.js';
export { FurtherMatches, SearchPanel } from './search.js';
export { Why } from './why.js';
