import type { Problem } from '../../../server/index.js';
import type { DataFile } from '../battlescribe/files/model.js';

export interface SourceFile {
  /** Empty for a bundle that came without one. */
  name: string;
  bytes: Uint8Array;
  /** It was found in a folder, and not named by itself. */
  inFolder?: boolean;
}

/** The cells that are merged into one: the first of them, and how far they reach. */
export interface Span {
  /** The `number` of its first row. */
  row: number;
  /** An index into `cells`. */
  column: number;
  rows: number;
  columns: number;
}

/** What few rows have is optional, as a sheet may have half a million of them. */
export interface GridRow {
  /** As the spreadsheet or the editor counts it. It rises from row to row. */
  number: number;
  /** Trimmed text, as the curator sees it. A merged cell's stands in each cell that it covers. */
  cells: string[];
  /** A page says which rows these are. In other formats they have to be recognised. */
  is?: 'header' | 'heading';
  /** Of a heading: 1 to 6, or 7 for a caption or a line in bold. */
  level?: number;
  /** By column, about how many spaces a cell is indented by. Only more and less have a meaning. */
  indents?: Record<number, number>;
  /** The merged cells that cover a part of this row. */
  spans?: Span[];
}

/** Text that is in a file, but not in the rows of its grid. */
export interface LeftOut {
  reason:
    | 'hidden sheet'
    | 'hidden row'
    | 'hidden column'
    | 'hidden text'
    | 'struck through'
    | 'footnote mark'
    | 'comment'
    | 'code'
    | 'prose';
  /** The `number` of the row that it is in, or would have been. */
  row: number;
  /** Given if it is one cell, or a part of one. */
  column?: number;
  cells: string[];
}

/** One sheet or page: the rows that are not empty, and all else that it holds. */
export interface Grid {
  name: string;
  /** A page is Markdown or HTML. */
  format: 'delimited' | 'page' | 'workbook';
  /** What a page calls itself, as in its only first-level heading. That is not among the rows. */
  title?: string;
  rows: GridRow[];
  leftOut: LeftOut[];
}

/** A parsed file. It is plain data, so that it can come from another process. */
export type ParsedFile = { name: string; warnings: Problem[] } & (
  | { format: 'bundle' | 'yaml'; data: unknown }
  | { format: 'sheets'; grids: Grid[] }
  | { format: 'battlescribe'; files: DataFile[] }
);
