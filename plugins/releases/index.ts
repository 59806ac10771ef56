export type { Standings } from './drafts/releases-in-view.js';
export type { Replacement } from './impact/measure.js';
export { impactSchema, type Impact, type Preview } from './impact/schema.js';
export * from './plugin.js';
export type { ReleaseTransition } from './review/announce.js';
export { legalityLines } from './wording/legality.js';
