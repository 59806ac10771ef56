import type { Problem } from '../../../server/index.js';

export interface SourceFile {
  /** Empty for a bundle that came without one. */
  name: string;
  bytes: Uint8Array;
}

export interface GridRow {
  /** As the spreadsheet or the editor counts it. */
  number: number;
  cells: string[];
  /** Markdown says which rows these are. In other formats they have to be recognised. */
  is?: 'header' | 'heading';
}

/** The rows of one sheet that are not empty, as trimmed text. */
export interface Grid {
  name: string;
  format: 'delimited' | 'markdown' | 'workbook';
  rows: GridRow[];
}

/** A parsed file. It is plain data, so that it can come from another process. */
export type ParsedFile = { name: string; warnings: Problem[] } & (
  { format: 'bundle' | 'yaml'; data: unknown } | { format: 'sheets'; grids: Grid[] }
);
