import type { Problem } from '../../server/index.js';
import type { ContentWrite, RowId } from '../content/index.js';
import type { BundledRoster } from '../rosters/index.js';
import type { ImportWarning } from './views.js';

/** What was read from some files, whatever their format, with each part's place in them. */
export interface ParsedImport {
  writes: readonly ContentWrite[];
  rosters: { roster: BundledRoster; path: string }[];
  problems: Problem[];
  warnings: ImportWarning[];
  /** The rows that could not be read. */
  malformed: RowId[];
}

export function emptyImport(): ParsedImport & { writes: ContentWrite[] } {
  return { writes: [], rosters: [], problems: [], warnings: [], malformed: [] };
}

export function mergeImports(imports: readonly ParsedImport[]): ParsedImport {
  const [only, ...others] = imports.map(({ writes }) => writes).filter(({ length }) => length > 0);
  return {
    // A list that stays the same one keeps its plan.
    writes: only && others.length === 0 ? only : imports.flatMap(({ writes }) => writes),
    rosters: imports.flatMap(({ rosters }) => rosters),
    problems: imports.flatMap(({ problems }) => problems),
    warnings: imports.flatMap(({ warnings }) => warnings),
    malformed: imports.flatMap(({ malformed }) => malformed),
  };
}
