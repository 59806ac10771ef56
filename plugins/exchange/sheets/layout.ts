import type { ImportQuestion } from '../views.js';
import type { SheetKind } from './batch.js';

/** What a table and each of its columns hold. */
export interface Layout {
  kind: SheetKind;
  /** Whether the user said what the table holds. */
  isChosen: boolean;
  /** By column: what a choice calls it, its role, and the role that the user gave it. */
  ids: string[];
  roles: string[];
  chosen: (string | undefined)[];
  /** The roles that it could have, with their labels. */
  labels: Map<string, string>;
  /** What had to be guessed. Every row rests on these. */
  doubts: ImportQuestion[];
  /** The category of all its rows, where the header names one. */
  category?: string;
}
