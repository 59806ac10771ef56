import type { Migration } from '../server/index.js';
import { kernel } from './001-kernel.js';

/** The whole schema, in order. */
export const migrations: readonly Migration[] = [kernel];
