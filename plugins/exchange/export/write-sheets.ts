import Papa from 'papaparse';
import writeXlsxFile from 'write-excel-file/node';
import { continueCells } from '../files/continued-cells.js';
import { guardFormula } from '../files/formula-guard.js';
import { LIMITS } from '../limits.js';
import type { ExportCell } from './cells.js';

export const SHEET_TYPES = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

export type SheetFormat = keyof typeof SHEET_TYPES;

export interface ExportSheet {
  name: string;
  /** The header comes first. */
  rows: ExportCell[][];
}

const EXCEL_CELL_LENGTH = 32_767;
const TAB_NAME_LENGTH = 31;
const WIDTH_SAMPLE = 200;

/** Without the byte-order mark, Excel reads UTF-8 as a code page. */
export function writeCsv({ rows }: ExportSheet): Buffer {
  const guarded = continueCells(rows, LIMITS.cellLength.most).map((row) =>
    row.map((cell) => (typeof cell === 'string' ? guardFormula(cell) : cell)),
  );
  return Buffer.from(`\ufeff${Papa.unparse(guarded, { newline: '\r\n' })}\r\n`);
}

/**
 * XML cannot hold control characters, so a workbook escapes them, and any text that looks like an
 * escape.
 */
const escaped = (text: string) =>
  text.replace(
    /_(?=x[\dA-F]{4}_)|[^\t\n -\ufffd]/gi,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );

function xlsxCell(cell: ExportCell, isHeader: boolean) {
  if (typeof cell === 'number') return cell;
  // The text format keeps a cell from turning into a formula or a date when it is edited.
  const text = { value: escaped(cell), type: String, format: '@' };
  return cell ? { ...text, ...(isHeader && { fontWeight: 'bold' as const }) } : null;
}

function widthsOf(rows: ExportCell[][]) {
  const top = rows.slice(0, WIDTH_SAMPLE);
  return (rows[0] ?? []).map((_, column) => ({
    width: Math.min(40, 3 + Math.max(...top.map((row) => String(row[column]).length))),
  }));
}

/** Excel takes neither a long name for a tab, nor one twice. */
function tabName(name: string, taken: Set<string>): string {
  for (let copy = 1; ; copy += 1) {
    const ending = copy > 1 ? ` (${copy})` : '';
    const candidate = name.slice(0, TAB_NAME_LENGTH - ending.length) + ending;
    if (taken.has(candidate.toLowerCase())) continue;
    taken.add(candidate.toLowerCase());
    return candidate;
  }
}

export function writeXlsx(sheets: readonly ExportSheet[]): Promise<Buffer> {
  // Excel keeps this name for itself.
  const taken = new Set(['history']);
  return writeXlsxFile(
    sheets.map((sheet) => {
      const rows = continueCells(sheet.rows, EXCEL_CELL_LENGTH);
      return {
        sheet: tabName(sheet.name, taken),
        data: rows.map((row, index) => row.map((cell) => xlsxCell(cell, index === 0))),
        columns: widthsOf(rows),
        stickyRowsCount: 1,
      };
    }),
  ).toBuffer();
}
