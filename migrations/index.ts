import type { Migration } from '../server/index.js';
import { installation } from './000-installation.js';
import { kernel } from './001-kernel.js';

/** The whole schema, in order. */
export const migrations: readonly Migration[] = [installation, kernel];
