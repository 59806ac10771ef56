// `musterbook`: the plugin contract. Whatever these entry files export is public for good.
export { Conflict, Forbidden, InvalidInput, NotFound, Refusal } from '../../server/index.js';
export { FileAnswer, readRoute, writeRoute } from '../../server/index.js';
export { nameText, pageOf, pageSchema, serialPageQuery } from '../../server/index.js';
export { hasRole, Hook, requireRole, systemActor } from '../../server/index.js';
export type { Actor, Job, Kernel, Migration, Plugin, Problem } from '../../server/index.js';
export type { Role, Route, Subscription, Work } from '../../server/index.js';
export { addSection, defineSection, put, remove } from '../../plugins/content/index.js';
export { fieldMakers as fields } from '../../plugins/content/index.js';
export type { PlainField, RowIn, SectionDefinition } from '../../plugins/content/index.js';
export type { SaveResult, TableReference } from '../../plugins/content/index.js';
export type { AfterChange, BeforeChange, ContentChange } from '../../plugins/content/index.js';
export type { ContentWrite, RowOf, Rulebook, SectionName } from '../../plugins/content/index.js';
export type { OperationRequest, Outcome, Quote } from '../../plugins/operations/index.js';
export { reading } from '../../plugins/content/index.js';
export type { PriceQuestion, PriceTier, Reach, TierOffer } from '../../plugins/content/index.js';
export { keysIn } from '../../plugins/pricing/index.js';
export { definePluginOperation as defineOperation } from '../../plugins/operations/index.js';
export type { OperationDone, OperationResult, RosterEdit } from '../../plugins/operations/index.js';
export type {
  FighterToCheck,
  Finding,
  Note,
  RosterCheck,
  RosterDeletion,
  RosterToCheck,
} from '../../plugins/rosters/index.js';
export { categoryLabel, rulesInWords } from '../../plugins/content/index.js';
export type { EventType, FeedEvent, Subscriber } from '../../plugins/events/index.js';
export type { Repriced } from '../../plugins/facts/index.js';
export type { ReleaseTransition } from '../../plugins/releases/index.js';
export type { Configuration, PluginFactory } from '../extensions.js';
export type { BuiltIns } from '../built-ins.js';
// Adds `admin` to `Plugin`.
export type { AdminPart } from '../../admin/index.js';
