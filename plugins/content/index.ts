export type { Drafting, SaveResult, Usage } from './actions.js';
export { isSameRow, readChanges, withInactiveOf, withoutInactive } from './added-fields.js';
export * from './change.js';
export { formSaveSchema, formWrites } from './forms/writes.js';
export type { AfterChange, BeforeChange, Holders } from './hooks.js';
export { listSection, type Listing } from './listing.js';
export * from './plugin.js';
export { formOfFields, type FieldsForm } from './forms/section-view.js';
export {
  reading,
  type PriceQuestion,
  type PriceTier,
  type TierOffer,
} from './price-rules/price-tier.js';
export { requireOwnRules, storedRules } from './price-rules/stored-rules.js';
export { readFields, type RosterPart } from './sections/read-plugins.js';
export { put } from './put.js';
export * from './referrers.js';
export * from './registry.js';
export { newKey, requireRow } from './routes.js';
export * from './rulebook.js';
export * as fields from './sections/fields.js';
export * as fieldMakers from './sections/field-makers.js';
export * from './sections/index.js';
export { defineSection } from './sections/section.js';
export { linkVersion, revisionsBetween, revisionsById, versionAt } from './storage/revisions.js';
export type { AttributedRevision, Origin, Revision } from './storage/revisions.js';
export { addSection } from './storage/add-section.js';
export { rewind } from './storage/rulebook-store.js';
export { loadRulebook } from './storage/tables.js';
export { keysUsedByTables, refuseReferencedDeletes } from './table-references.js';
export { tableUsage, tableUsageInWords } from './table-references.js';
export type { TableReference } from './table-references.js';
export * from './titles.js';
export * from './things.js';
export { usualCost } from './usual-cost.js';
export * from './validation/overlaps.js';
export * from './validation/plan.js';
export { foreignPart, noSuchRow } from './validation/references.js';
export * from './wording.js';
export { resultOf, type WriteResult } from './write-path.js';
export type { ValueOf } from './sections/plain-fields.js';
