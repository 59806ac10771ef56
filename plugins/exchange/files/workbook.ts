import { unzipSync, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/node';
import { InvalidInput, Refusal } from '../../../server/index.js';
import { requireWithin } from '../limits.js';
import type { Grid, SourceFile } from './document.js';
import { gridOf } from './grid.js';

const XML_PART = /\.(xml|rels)$/;
const FILLED_CELL = /<(?:\w+:)?c\s[^<>]*?\br=["']([A-Z]+)(\d+)["'][^<>]*(?<!\/)>/g;
const ROW = /<(?:\w+:)?row\s[^<>]*?\br=["'](\d+)["']/g;
const ANY_PLACE = /\br(?:ef)?\s*=\s*["'](?:\w{1,12}:)?([A-Z]*)(\d+)/g;
const LAST_EXCEL_ROW = 1_048_576;

export const isZip = (bytes: Uint8Array) =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;

const unreadable = (name: string) =>
  InvalidInput.at(name, 'This is damaged, or is no XLSX workbook. Save it again as XLSX or CSV.');

/** Refuses an archive that unpacks to too much. No part is unpacked beyond its declared size. */
export function unpackedSize({ name, bytes }: SourceFile): number {
  let total = 0;
  try {
    unzipSync(bytes, {
      filter(part) {
        if (XML_PART.test(part.name)) total += Math.max(part.originalSize, part.size);
        return false;
      },
    });
  } catch {
    throw unreadable(name);
  }
  requireWithin('unpackedBytes', total, name);
  return total;
}

const columnNumber = (letters: string) =>
  [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);

/**
 * An upper bound on the cells that the reader will make. A tiny file can name a very distant cell.
 */
export function mostCells(file: SourceFile): number {
  let cells = 0;
  for (const bytes of Object.values(xmlParts(file))) {
    let [rows, columns] = [0, 1];
    for (const [, letters = '', row] of new TextDecoder().decode(bytes).matchAll(ANY_PLACE)) {
      rows = Math.max(rows, Number(row));
      columns = Math.max(columns, columnNumber(letters));
    }
    cells += rows * columns;
  }
  return cells;
}

function xmlParts({ name, bytes }: SourceFile) {
  try {
    return unzipSync(bytes, { filter: (part) => XML_PART.test(part.name) });
  } catch {
    throw unreadable(name);
  }
}

/** The reader fills in the whole rectangle up to the furthest cell, however few there are. */
function cellsSpanned(name: string, xml: string): number {
  let [rows, columns] = [0, 0];
  for (const [, letters = '', row] of xml.matchAll(FILLED_CELL)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(columns, columnNumber(letters));
  }
  for (const [, row] of xml.matchAll(ROW)) if (Number(row) > LAST_EXCEL_ROW) throw unreadable(name);
  requireWithin('rows', rows, name);
  requireWithin('columns', columns, name);
  return rows * columns;
}

/** The workbook within the limits, with errors such as #N/A as text: the reader would blank them. */
function checkedWorkbook(file: SourceFile): Buffer {
  const parts = xmlParts(file);
  let cells = 0;
  for (const [path, bytes] of Object.entries(parts)) {
    const xml = new TextDecoder().decode(bytes);
    if (!xml.includes('sheetData')) continue;
    cells += cellsSpanned(file.name, xml);
    requireWithin('cells', cells, file.name);
    parts[path] = Buffer.from(xml.replace(/(<(?:\w+:)?c\s[^<>]*?\bt=)"e"/g, '$1"str"'));
  }
  return Buffer.from(zipSync(parts, { level: 0 }));
}

function textOf(value: unknown): string {
  if (value instanceof Date) return value.toJSON()?.slice(0, 10) ?? '#DATE';
  if (typeof value !== 'number') return String((value as string | boolean | null) ?? '');
  // Fifteen digits drop the noise of a formula's arithmetic, as the spreadsheet does on screen.
  const shown = String(Number(value.toPrecision(15)));
  // Exactly three decimals would be read as a group of thousands.
  return /\.\d{3}$/.test(shown) ? `${shown}0` : shown;
}

export async function parseWorkbook(file: SourceFile): Promise<Grid[]> {
  try {
    const sheets = await readXlsxFile(checkedWorkbook(file));
    return sheets.map(({ sheet, data }) =>
      gridOf(
        `${file.name}, ${sheet}`,
        'workbook',
        data.map((cells, index) => ({ number: index + 1, cells: cells.map(textOf) })),
      ),
    );
  } catch (error) {
    throw error instanceof Refusal ? error : unreadable(file.name);
  }
}
