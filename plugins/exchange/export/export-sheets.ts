import { InvalidInput, keyFor, NotFound } from '../../../server/index.js';
import { listSection } from '../../content/index.js';
import type { Listing, Rulebook, SectionName } from '../../content/index.js';
import { NameIndex, nameOf } from '../matching/name-index.js';
import { priceMatrix } from './price-matrix.js';
import { sectionSheet } from './section-sheet.js';
import {
  SHEET_TYPES,
  writeCsv,
  writeXlsx,
  type ExportSheet,
  type SheetFormat,
} from './write-sheets.js';

/** A section, a house's price matrix, or with neither a workbook of every section. */
export interface SheetExport {
  format: SheetFormat;
  section?: SectionName;
  listing?: Listing;
  /** A key or a name. */
  house?: string;
  /** Leaves out a section's rows, or a matrix's prices. */
  template?: boolean;
}

async function sheetsOf(book: Rulebook, request: SheetExport): Promise<[string, ExportSheet[]]> {
  const { section, house, template, listing = { words: [], values: [] } } = request;
  if (house !== undefined) {
    const named = new NameIndex(book).find('houses', house);
    const found = book.houses.get(house) ?? (named.length === 1 ? named[0] : undefined);
    if (!found) throw new NotFound(`There is no house "${house}".`);
    return [`${nameOf(found)} price matrix`, [await priceMatrix(book, found.key, { template })]];
  }
  const isUnknown = (name: string) =>
    !section || !Object.hasOwn(book.sections.get(section).fields, name);
  const unknown = listing.values.map(([name]) => name).find(isUnknown);
  if (unknown !== undefined) throw InvalidInput.at(unknown, 'There is no such field to filter by.');
  if (listing.sortBy && isUnknown(listing.sortBy)) {
    throw InvalidInput.at('sortBy', 'There is no such field to sort by.');
  }
  const sheets: ExportSheet[] = [];
  for (const name of section ? [section] : book.sections.names) {
    sheets.push(await sectionSheet(book, name, template ? [] : listSection(book, name, listing)));
  }
  if (!section) return ['Rulebook', sheets];
  const { plural, sheetName = plural } = book.sections.get(section);
  return [sheetName, sheets];
}

export async function exportSheets(book: Rulebook, request: SheetExport) {
  const { format, template } = request;
  const [title, sheets] = await sheetsOf(book, request);
  const [only, ...others] = sheets;
  if (format === 'csv' && others.length > 0) {
    throw InvalidInput.at('format', 'A CSV file holds one sheet. Name a section, or use XLSX.');
  }
  return {
    filename: `${keyFor(template ? `${title} template` : title)}.${format}`,
    contentType: SHEET_TYPES[format],
    bytes: format === 'csv' && only ? writeCsv(only) : await writeXlsx(sheets),
  };
}
