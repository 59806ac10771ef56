export type { AssignmentWithFacts, FighterWithFacts, RosterWithFacts } from './associations.js';
export { causesOf } from './causes.js';
export type { HasFacts, RatingFacts } from './model-facts.js';
export * from './plugin.js';
export * from './propagate.js';
export { reachedBranches, reachedRosters } from './reached-lines.js';
export { explainedLine, PRICES_CHANGED, type Repriced, type Repricing } from './repricer.js';
export { storedMoves, withFreshFacts } from './stored-facts.js';
export type { VerifyReport } from './verification.js';
