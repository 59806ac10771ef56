import { isDeepStrictEqual } from 'node:util';
import { pacer } from '../../../server/index.js';
import { mergedInto, valueOf } from '../../content/index.js';
import type { ContentRow, Rulebook, SectionName } from '../../content/index.js';
import { NameIndex } from '../matching/name-index.js';
import { exactCell, textCell } from '../sheets/exact-cell.js';
import { headersOf, STAT_ORDER, STAT_PREFIX } from '../sheets/vocabulary.js';
import { cellOf, type ExportCell } from './cells.js';
import type { ExportSheet } from './write-sheets.js';

const FITS_A_TAB = /^(?!history$)[\p{L}\p{N} -]{1,31}$/iu;

interface Column {
  header: string;
  cell(row: ContentRow): ExportCell;
}

function statColumns(rows: readonly ContentRow[]): Column[] {
  const lineOf = (row: ContentRow) => valueOf(row, 'stats') as Record<string, string>;
  const names = [...new Set(rows.flatMap((row) => Object.keys(lineOf(row))))];
  const stats = names.map((name): Column => ({
    header: STAT_PREFIX + textCell(name),
    cell: (row) => (Object.hasOwn(lineOf(row), name) ? textCell(lineOf(row)[name] ?? '') : ''),
  }));
  const ownOrder = (row: ContentRow) => {
    const own = Object.keys(lineOf(row));
    const inColumns = names.filter((name) => own.includes(name));
    return isDeepStrictEqual(own, inColumns) ? '' : exactCell(own);
  };
  return rows.some(ownOrder) ? [...stats, { header: STAT_ORDER.label, cell: ownOrder }] : stats;
}

/** Rows as a sheet that imports as the same rows. Without rows it is a template. */
export async function sectionSheet(
  book: Rulebook,
  section: SectionName,
  rows: readonly ContentRow[],
): Promise<ExportSheet> {
  const { fields, identity, plural, sheetName = plural } = book.sections.get(section);
  const headers = headersOf(book.sections.get(section));
  const names = new NameIndex(book);
  const columns = Object.entries(fields).flatMap(([name, field]): Column[] => {
    if (field.kind === 'stats') return statColumns(rows.length > 0 ? rows : [...book[section]]);
    const header = headers.get(name) ?? field.label;
    return [{ header, cell: (row) => cellOf(names, field, valueOf(row, name)) }];
  });
  if (!identity) columns.unshift({ header: 'Key', cell: ({ key }) => key });

  const cells: ExportCell[][] = [columns.map(({ header }) => header)];
  const pace = pacer();
  // A merged row names its survivor, which an import must have read by then.
  for (const row of [...rows.filter((one) => !mergedInto(one)), ...rows.filter(mergedInto)]) {
    cells.push(columns.map((column) => column.cell(row)));
    await pace();
  }
  // Only the name of its tab tells a section from another with the same headers.
  return { name: FITS_A_TAB.test(sheetName) ? sheetName : section, rows: cells };
}
