import type { Migration } from '../server/index.js';

/** The whole schema, in order. */
export const migrations: readonly Migration[] = [];
