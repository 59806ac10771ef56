export { Amount, Delta } from './amount.js';
export type { ShownEntry } from './history-text.js';
export { LedgerLines } from './ledger-lines.js';
export { AmountCell, FailureBanner, RepricingBadge, WealthCell } from './roster-record.js';
export { RosterPage, type LineSlotProps } from './roster-page.js';
export { FurtherMatches, SearchPanel } from './search.js';
export { SideBySide } from './side-by-side.js';
export { Why } from './why.js';
export { ChangedNotes } from './notes.js';
