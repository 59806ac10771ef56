import { LIMITS, pastLimit } from '../limits.js';
import type { GridBuilder } from './grid-builder.js';
import { rowPlace } from './grid.js';
import { shownRuns, shownText, type Look, type Run, type Shown } from './shown-text.js';
import { formatNumber, PLAIN_STYLE, readFont, type CellStyle } from './xlsx-styles.js';
import { isOn, type Attributes, type XmlReader } from './xml.js';

/** What the sheets of a workbook have in common. */
export interface Workbook {
  strings: RichText[];
  styles: CellStyle[];
  from1904: boolean;
  /** The program that wrote it could not work out formulas, and put 0 for each. */
  uncalculated: boolean;
}

/** A run without a font of its own has that of its cell. */
interface RichText {
  runs: Run[];
  /** In a cell of the plain style. */
  shown: Shown;
}

/** Like the spreadsheet's own errors, this is asked about where a cost is due. */
export const NOT_CALCULATED = '#NOT CALCULATED';

const unescaped = (text: string) =>
  text.includes('_x')
    ? text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) =>
        String.fromCharCode(parseInt(code, 16)),
      )
    : text;

function richText(runs: Run[]): RichText {
  for (const run of runs) run.text = unescaped(run.text);
  const [only] = runs;
  const isPlain = runs.length === 1 && only && !only.raised && !only.struck;
  return { runs, shown: isPlain ? shownText(only.text) : shownRuns(runs) };
}

/** Reads the text in each element called `within`: a shared string, an inline one, or a comment. */
export function richTextReader(within: string, take: (text: RichText) => void) {
  let runs: Run[] = [];
  let font: Look = {};
  let run: Run | undefined;
  let isPhonetic = false;
  return {
    open(name: string, attributes: Attributes) {
      if (name === within) [runs, font] = [[], {}];
      else if (name === 'r') font = {};
      else if (name === 'rPr') font = { raised: false, struck: false };
      else if (name === 'rPh') isPhonetic = true;
      else if (name === 't' && !isPhonetic) runs.push((run = { text: '', ...font }));
      else readFont(font, name, attributes);
    },
    text(text: string) {
      if (run) run.text += text;
    },
    close(name: string) {
      run = undefined;
      if (name === 'rPh') isPhonetic = false;
      if (name === within) take(richText(runs));
    },
  };
}

/** `C5` is column 2 of row 5. */
export function placeOf(reference = '') {
  const [, letters = '', digits] = /^\$?([A-Z]*)\$?(\d*)/.exec(reference) ?? [];
  let column = 0;
  for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
  return { column: column - 1, row: Number(digits) };
}

interface Cell {
  type?: string;
  style: CellStyle;
  value: string;
  inline?: RichText;
  isFormula: boolean;
}

function valueText({ type, style, value, isFormula }: Cell, book: Workbook): Run {
  const isUnknown = value ? book.uncalculated && value === '0' : type !== 'str';
  if (isFormula && isUnknown) return { text: NOT_CALCULATED };
  if (type === 'b') return { text: isOn(value) ? 'TRUE' : 'FALSE' };
  if (type === 'd') return { text: value.slice(0, 10) };
  const isNumber = (type ?? 'n') === 'n' && value.trim() !== '' && Number.isFinite(+value);
  if (!isNumber) return { text: unescaped(value) };
  const text = formatNumber(+value, style, book.from1904);
  return text ? { text } : { text: value, hidden: true };
}

function shownCell(cell: Cell, book: Workbook): Shown {
  const { struck, raised, indent, pattern } = cell.style;
  const hidden = pattern === ';;;';
  const rich = cell.type === 's' && cell.value ? book.strings[Number(cell.value)] : cell.inline;
  const isPlain = !struck && !raised && !indent && !hidden;
  if (rich && isPlain) return rich.shown;
  const runs = rich?.runs ?? [valueText(cell, book)];
  if (isPlain && !runs[0]?.hidden) return shownText(runs[0]?.text ?? '');
  return shownRuns(
    runs.map((run) => ({ struck, raised, hidden, ...run })),
    indent,
  );
}

const isHidden = (hidden?: string, size?: string) => isOn(hidden) || Number(size ?? 1) === 0;

/** Reads the cells of a worksheet into a grid. */
export function sheetReader(grid: GridBuilder, book: Workbook, isHiddenSheet: boolean): XmlReader {
  let row = { number: 0, hidden: false, cells: [] as Shown[] };
  let column = -1;
  let cell: Cell | undefined;
  let isValue = false;
  const inline = richTextReader('is', (text) => cell && (cell.inline = text));

  function hideColumns({ min, max = min }: Attributes) {
    const last = Math.min(Number(max), LIMITS.columns.most);
    for (let at = Math.max(1, Number(min)); at <= last; at += 1) grid.hiddenColumns.add(at - 1);
  }

  function merge(range = '') {
    const [from, to] = range.split(':').map(placeOf);
    if (!from || !to || from.column < 0) return;
    grid.merge({ ...from, rows: to.row - from.row + 1, columns: to.column - from.column + 1 });
  }

  return {
    open(name, attributes) {
      const { r, s, t, hidden } = attributes;
      if (name === 'c') {
        column = r ? placeOf(r).column : column + 1;
        const style = book.styles[Number(s ?? 0)] ?? PLAIN_STYLE;
        cell = { type: t, style, value: '', isFormula: false };
      } else if (name === 'v') isValue = true;
      else if (cell && name === 'f') cell.isFormula = true;
      else if (cell) inline.open(name, attributes);
      else if (name === 'row') {
        const number = Math.max(Number(r) || 0, row.number + 1);
        row = { number, hidden: isHidden(hidden, attributes.ht), cells: [] };
        column = -1;
      } else if (name === 'col' && isHidden(hidden, attributes.width)) hideColumns(attributes);
      else if (name === 'mergeCell') merge(attributes.ref);
    },
    text(text) {
      if (cell && isValue) cell.value += text;
      else inline.text(text);
    },
    close(name) {
      isValue = false;
      if (cell && name === 'c') {
        const shown = shownCell(cell, book);
        cell = undefined;
        if (!shown) return;
        if (column >= LIMITS.columns.most) {
          throw pastLimit('columns', rowPlace(grid.name, row.number));
        }
        row.cells[column] = shown;
      } else if (cell) inline.close(name);
      else if (name === 'row' && row.cells.length > 0) {
        const reason = isHiddenSheet ? 'hidden sheet' : row.hidden ? 'hidden row' : undefined;
        grid.add(row.number, row.cells, { reason });
      }
    },
  };
}
