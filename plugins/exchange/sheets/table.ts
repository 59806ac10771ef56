import type { Grid, GridRow } from '../files/document.js';
import { spanAt } from '../files/grid.js';
import { amountIn, readCost } from './cost-cell.js';

const SAMPLE_ROWS = 200;

/** A line that stands over some rows, and the one that stands over it. */
export interface Heading {
  readonly text: string;
  /** The title of a page or a sheet has level 0. */
  readonly level: number;
  readonly outer?: Heading;
}

/** A row of a grid, or the part of it that belongs to one of several tables side by side. */
export interface TableRow extends GridRow {
  /** The column of the grid that `cells` starts at. */
  offset?: number;
  under?: Heading;
  /** Whether a header stands right above it. */
  opensTable?: boolean;
  /** The cells of the rows right above it that are hidden or struck through. */
  afterHidden?: string[][];
  /** The rows that a header of two rows was made of. */
  joins?: TableRow[];
}

/** The rows under one header, wherever in the sheet that header is repeated. */
export interface SheetTable {
  readonly name: string;
  readonly grid: Grid;
  readonly header: TableRow;
  /** The header and its repeats. */
  readonly headerRows: TableRow[];
  readonly rows: TableRow[];
}

/** A cell that is merged across several columns counts once. */
export const filledCells = (row: GridRow) =>
  row.cells.filter((cell, at) => cell && (spanAt(row, at)?.column ?? at) === at);

export const isLone = (row?: GridRow) => row !== undefined && filledCells(row).length === 1;

/** A quick way to tell that most rows are no header. */
export const hasDigits = ({ cells }: GridRow) => cells.some((cell) => /^\d+$/.test(cell));

/** Every row of an export ends in its status, and may say anything before that. */
export const endsInStatus = ({ cells }: GridRow) =>
  /^(active|retired)$/.test(cells.findLast(Boolean) ?? '');

/** The first cells of a column that are not blank. */
export function sampleOf({ rows }: SheetTable, column: number): string[] {
  return rows
    .slice(0, SAMPLE_ROWS)
    .flatMap((row) => (!(row.spans && isLone(row)) && row.cells[column]) || []);
}

export const mostly = <Item>(items: readonly Item[], test: (item: Item) => unknown) =>
  items.filter(test).length > items.length / 2;

export const holdsText = (table: SheetTable, column: number) =>
  mostly(
    sampleOf(table, column),
    (cell) =>
      /\p{L}{2}/u.test(cell) && amountIn(cell) === undefined && readCost(cell).is !== 'tick',
  );

export const holdsAmounts = (table: SheetTable, column: number) =>
  mostly(
    sampleOf(table, column).filter((cell) => readCost(cell).is !== 'dash'),
    (cell) => amountIn(cell) !== undefined,
  );

/** A heading and those over it, the nearest first. */
export const headingsFrom = (heading?: Heading): Heading[] =>
  heading ? [heading, ...headingsFrom(heading.outer)] : [];
