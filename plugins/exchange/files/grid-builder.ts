import { LIMITS, pastLimit, requireWithin } from '../limits.js';
import { memoryBudget, memoryForCells, memoryForText, requireMemory } from '../memory.js';
import { joinContinuedCells } from './continued-cells.js';
import type { Grid, GridRow, LeftOut, Span } from './document.js';
import { rowPlace } from './grid.js';
import { textOf, type Shown } from './shown-text.js';

/** Counts what is made of one file. A tiny one can repeat or merge cells by the million. */
export class Tally {
  private rows = 0;
  private cells = 0;
  private memory = 0;
  private readonly budget = memoryBudget();

  constructor(private readonly file: string) {}

  add(rows: number, cells: number, characters = 0): void {
    requireWithin('rows', (this.rows += rows), this.file);
    requireWithin('cells', (this.cells += cells), this.file);
    this.memory += memoryForCells(rows, cells) + memoryForText(characters);
    requireMemory(this.memory, this.file, this.budget);
  }
}

export interface RowMarks extends Pick<GridRow, 'is' | 'level'> {
  /** Why the whole row is left out. */
  reason?: LeftOut['reason'];
}

const isStruckWord = (cell?: Shown) =>
  typeof cell === 'object' && cell.struck === true && /\p{L}/u.test(cell.text);

const isStruckRow = (cells: readonly (Shown | undefined)[]) =>
  cells.some(isStruckWord) ||
  (cells.some(textOf) &&
    cells.every((cell) => !textOf(cell) || (typeof cell === 'object' && cell.struck)));

/** Makes a grid of any format's rows: merges cells, leaves out what is hidden, and holds the limits. */
export class GridBuilder {
  readonly hiddenColumns = new Set<number>();
  private readonly rows: GridRow[] = [];
  private readonly rowsLeftOut = new Map<GridRow, LeftOut['reason']>();
  private readonly spans: Span[] = [];
  private readonly leftOut: LeftOut[] = [];
  private width = 0;

  constructor(
    readonly name: string,
    private readonly tally = new Tally(name),
  ) {}

  /** Rows come in the order of their numbers. An empty one is dropped, unless it is marked. */
  add(number: number, given: readonly (Shown | undefined)[], marks: RowMarks = {}): void {
    const { reason = !marks.is && isStruckRow(given) ? 'struck through' : undefined, ...is } =
      marks;
    if (given.length > LIMITS.columns.most) throw pastLimit('columns', rowPlace(this.name, number));
    this.tally.add(1, given.length);
    const row: GridRow = { number, cells: [], ...is };
    row.cells = Array.from(given, (cell, column) => this.cellText(row, column, cell, !reason));
    if (!row.is && !row.cells.some(Boolean)) return;
    this.width = Math.max(this.width, given.length);
    this.rows.push(row);
    if (reason) this.rowsLeftOut.set(row, reason);
  }

  merge(span: Span): void {
    if (span.rows > 1 || span.columns > 1) this.spans.push(span);
  }

  leaveOut(entry: LeftOut): void {
    this.tally.add(0, entry.cells.length);
    if (entry.cells.some(Boolean)) this.leftOut.push(entry);
  }

  finish(format: Grid['format']): Grid {
    const rows = this.rows.filter((row) => !this.rowsLeftOut.has(row));
    this.showHiddenKeys(rows);
    for (const span of this.spans) this.spread(span);
    for (const [{ number, cells }, reason] of this.rowsLeftOut) {
      this.leaveOut({ reason, row: number, cells });
    }
    for (const row of rows) {
      this.hideColumns(row);
      // A spreadsheet stores no empty cells, but has them.
      if (format === 'workbook') this.widen(row, this.width);
    }
    joinContinuedCells(rows);
    return {
      name: this.name,
      format,
      rows: rows.filter(({ is, cells }) => is ?? cells.some(Boolean)),
      leftOut: this.leftOut.sort((one, other) => one.row - other.row),
    };
  }

  private cellText(row: GridRow, column: number, cell: Shown | undefined, isRead: boolean): string {
    const text = textOf(cell);
    if (text.length > LIMITS.cellLength.most) {
      throw pastLimit('cellLength', rowPlace(this.name, row.number));
    }
    this.tally.add(0, 0, text.length);
    if (typeof cell !== 'object') return text;
    for (const { reason, text: part } of cell.without ?? []) {
      this.leaveOut({ reason, row: row.number, column, cells: [part] });
    }
    if (cell.indent && text) (row.indents ??= {})[column] = cell.indent;
    // A blank in place of a struck price could remove that price. Like this it is asked about.
    return cell.struck && isRead ? `~~${text}~~` : text;
  }

  /** Curators hide the keys of an export. Without them, a renamed row would become a second one. */
  private showHiddenKeys([header]: readonly GridRow[]): void {
    this.hiddenColumns.delete(header?.cells.indexOf('Key') ?? -1);
  }

  private widen({ cells }: GridRow, width: number): void {
    this.tally.add(0, Math.max(0, width - cells.length));
    while (cells.length < width) cells.push('');
  }

  private rowsWithin({ row, rows }: Span): GridRow[] {
    const firstFrom = (number: number) => {
      let [low, high] = [0, this.rows.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if ((this.rows[middle]?.number ?? number) < number) low = middle + 1;
        else high = middle;
      }
      return low;
    };
    return this.rows.slice(firstFrom(row), firstFrom(row + rows));
  }

  /** Writes a merged cell into each cell that it covers, in the rows that have cells of their own. */
  private spread(given: Span): void {
    const covered = this.rowsWithin(given);
    this.tally.add(0, covered.length);
    const origin = covered[0]?.number === given.row ? covered[0] : undefined;
    const text = origin?.cells[given.column] ?? '';
    const rows = covered.filter((row) => !this.rowsLeftOut.has(row));
    const end = Math.min(given.column + given.columns, this.width);
    let column = given.column;
    while (column < end && this.hiddenColumns.has(column)) column += 1;
    const row = rows[0]?.number;
    if (row === undefined || column >= end) return;

    const span = { row, column, rows: given.row + given.rows - row, columns: end - column };
    for (const each of rows) {
      this.tally.add(0, span.columns);
      this.widen(each, end);
      for (let at = given.column; at < end; at += 1) {
        const own = each.cells[at] ?? '';
        if (own !== text) {
          this.leaveOut({ reason: 'hidden text', row: each.number, column: at, cells: [own] });
        }
        each.cells[at] = this.hiddenColumns.has(at) ? '' : text;
      }
      (each.spans ??= []).push(span);
    }
  }

  private hideColumns({ number, cells }: GridRow): void {
    if (this.hiddenColumns.size === 0) return;
    for (const [column, cell] of cells.entries()) {
      if (!cell || !this.hiddenColumns.has(column)) continue;
      this.leaveOut({ reason: 'hidden column', row: number, column, cells: [cell] });
      cells[column] = '';
    }
  }
}
