import { LIMITS, requireWithin } from '../limits.js';
import { readPart, unpack } from './archive.js';
import type { Grid, SourceFile } from './document.js';
import { GridBuilder, Tally } from './grid-builder.js';
import { plainNumber, shownNumber } from './shown-number.js';
import { shownRuns, type Look, type Run, type Shown } from './shown-text.js';
import { NOT_CALCULATED } from './xlsx-sheet.js';
import type { Attributes, XmlReader } from './xml.js';

interface Style extends Look {
  indent?: number;
}

const SPACES_PER_UNIT: Partial<Record<string, number>> = { cm: 9, mm: 0.9, in: 22, pt: 0.3 };
const CELLS = ['table-cell', 'covered-table-cell'];

export function isOds(file: SourceFile): boolean {
  const type = unpack(file, (path) => path === 'mimetype').get('mimetype');
  return Buffer.from(type?.subarray(0, 100) ?? []).includes('opendocument.spreadsheet');
}

const times = (count?: string) => Math.max(1, Math.floor(Number(count)) || 1);
const isHidden = ({ visibility = 'visible' }: Attributes) => visibility !== 'visible';

function readStyle(style: Style, properties: Attributes): void {
  const { display, 'text-position': position, 'text-line-through-style': line } = properties;
  const [, margin, unit = ''] = /^([\d.]+)(\w+)$/.exec(properties['margin-left'] ?? '') ?? [];
  if (display) style.hidden = display === 'false' || display === 'none';
  if (position) style.raised = position.startsWith('super') || parseFloat(position) > 0;
  if (line) style.struck = line !== 'none';
  if (margin) style.indent = Math.round(Number(margin) * (SPACES_PER_UNIT[unit] ?? 0));
}

/** A cell holds its text as it is shown, in the locale of whoever saved it, and its value too. */
function shownCell(attributes: Attributes, runs: Run[], style: Style): Shown {
  const { 'value-type': type, 'date-value': date, value, formula } = attributes;
  const written = runs.map(({ text }) => text).join('');
  const showing = (text: string, look?: Look) =>
    shownRuns([{ ...style, ...look, text }], style.indent);
  if (date && /\d{4}|\d+\D+\d+\D+\d+/.test(written || date)) return showing(date.slice(0, 10));
  if ((type === 'float' || type === 'currency') && value && Number.isFinite(+value)) {
    const plain = plainNumber(+value);
    if (runs.length === 0) return showing(plain);
    return written.trim()
      ? showing(shownNumber(+value, written))
      : showing(plain, { hidden: true });
  }
  if (formula && !type && runs.length === 0) return NOT_CALCULATED;
  return shownRuns(runs, style.indent);
}

/** Reads the text of one cell, until the cell closes. */
function cellReader(style: Style, styleOf: (name?: string) => Style) {
  const [runs, comment]: [Run[], Run[]] = [[], []];
  const looks: Look[] = [];
  let into = runs;
  const add = (text: string) => looks.length > 0 && into.push({ ...looks.at(-1), text });
  return {
    runs,
    comment,
    open(name: string, attributes: Attributes) {
      if (name === 'annotation' || name === 'frame') into = comment;
      else if (name === 'p' || name === 'span') {
        looks.push({ ...(looks.at(-1) ?? style), ...styleOf(attributes['style-name']) });
        if (name === 'p') add(into.length > 0 ? '\n' : '');
      } else if (name === 's') add(' '.repeat(Math.min(times(attributes.c), 100)));
      else if (name === 'tab') add('\t');
      else if (name === 'line-break') add('\n');
    },
    text: add,
    close(name: string) {
      if (name === 'annotation' || name === 'frame') into = runs;
      else if (name === 'p' || name === 'span') looks.pop();
    },
  };
}

/** Reads the rows of one sheet, until the sheet closes. */
function sheetReader(grid: GridBuilder, hidden: boolean, styleOf: (name?: string) => Style) {
  const columnStyles: (string | undefined)[] = [];
  let [number, column] = [1, 0];
  let row = { attributes: {} as Attributes, cells: [] as Shown[] };
  let cell: { attributes: Attributes; style: Style; reader: ReturnType<typeof cellReader> } | null;

  function addColumns(attributes: Attributes) {
    const end = columnStyles.length + times(attributes['number-columns-repeated']);
    while (columnStyles.length < Math.min(end, LIMITS.columns.most)) {
      if (isHidden(attributes)) grid.hiddenColumns.add(columnStyles.length);
      columnStyles.push(attributes['default-cell-style-name']);
    }
  }

  function addCell({ attributes, style, reader }: NonNullable<typeof cell>) {
    const shown = shownCell(attributes, reader.runs, style);
    const end = column + times(attributes['number-columns-repeated']);
    const place = { row: number, column };
    const comment = reader.comment.map(({ text }) => text).join('');
    grid.leaveOut({ reason: 'comment', ...place, cells: comment ? [comment] : [] });
    grid.merge({
      ...place,
      rows: times(attributes['number-rows-spanned']),
      columns: times(attributes['number-columns-spanned']),
    });
    if (shown) requireWithin('columns', end, grid.name);
    for (let at = column; shown && at < end; at += 1) row.cells[at] = shown;
    column = end;
  }

  function addRows({ attributes, cells }: typeof row) {
    const end = number + times(attributes['number-rows-repeated']);
    const reason = hidden ? 'hidden sheet' : isHidden(attributes) ? 'hidden row' : undefined;
    for (let at = number; cells.length > 0 && at < end; at += 1) grid.add(at, cells, { reason });
    [number, column] = [end, 0];
  }

  return {
    open(name, attributes) {
      if (cell) cell.reader.open(name, attributes);
      else if (name === 'table-column') addColumns(attributes);
      else if (name === 'table-row') row = { attributes, cells: [] };
      else if (CELLS.includes(name)) {
        const style = styleOf(attributes['style-name'] ?? columnStyles[column]);
        cell = { attributes, style, reader: cellReader(style, styleOf) };
      }
    },
    text: (text) => cell?.reader.text(text),
    close(name) {
      if (cell && CELLS.includes(name)) {
        addCell(cell);
        cell = null;
      } else if (cell) cell.reader.close(name);
      else if (name === 'table-row') addRows(row);
    },
  } satisfies XmlReader;
}

/** Reads the sheets of an OpenDocument spreadsheet, as LibreOffice saves them. */
export function parseOds(file: SourceFile): Grid[] {
  const grids: Grid[] = [];
  const tally = new Tally(file.name);
  const styles = new Map<string | undefined, Style>();
  const styleOf = (name?: string) => (name && styles.get(name)) || {};
  let style: Style = {};
  let sheet: { grid: GridBuilder; reader: ReturnType<typeof sheetReader> } | undefined;

  readPart(file, unpack(file, (path) => path === 'content.xml').get('content.xml'), {
    open(name, attributes) {
      if (sheet) sheet.reader.open(name, attributes);
      else if (name === 'table') {
        const grid = new GridBuilder(`${file.name}, ${attributes.name ?? grids.length + 1}`, tally);
        const { hidden = false } = styleOf(attributes['style-name']);
        sheet = { grid, reader: sheetReader(grid, hidden, styleOf) };
      } else if (name.endsWith('style')) styles.set(attributes.name, (style = {}));
      else if (name.endsWith('-properties')) readStyle(style, attributes);
    },
    text: (text) => sheet?.reader.text(text),
    close(name) {
      if (!sheet || name !== 'table') return sheet?.reader.close(name);
      grids.push(sheet.grid.finish('workbook'));
      sheet = undefined;
    },
  });
  return grids;
}
