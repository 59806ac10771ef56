import { TooLarge } from '../../server/index.js';
import { requireMemory, memoryForRows } from './memory.js';

const MEGABYTE = 1024 * 1024;

const bytes = (megabytes: number, what: string) => ({
  most: megabytes * MEGABYTE,
  words: `${megabytes} MB ${what}`,
});
const count = (most: number, what: string) => ({
  most,
  words: `${most.toLocaleString('en')} ${what}`,
});

export const LIMITS = {
  importBytes: bytes(128, 'in one import'),
  sheetBytes: bytes(64, 'in a spreadsheet'),
  unpackedBytes: bytes(256, 'in an unpacked workbook'),
  yamlBytes: bytes(16, 'in a YAML file'),
  battleScribeBytes: bytes(64, 'in a BattleScribe file'),
  files: count(2000, 'files in one import'),
  rows: count(500_000, 'rows'),
  columns: count(1000, 'columns'),
  cells: count(10_000_000, 'cells'),
  cellLength: count(500_000, 'characters in a cell'),
  nesting: count(32, 'levels of nesting'),
  xmlNesting: count(256, 'levels of nesting in XML or HTML'),
  aliases: count(1000, 'YAML aliases'),
  linkDepth: count(100, 'levels of entries, with their links followed'),
  fighterOptions: count(100_000, 'options for one fighter type, with their links followed'),
  gameOptions: count(5_000_000, 'options in all, with their links followed'),
  parsingSeconds: count(120, 'seconds for parsing a file'),
};

export type Limit = keyof typeof LIMITS;

export function pastLimit(limit: Limit, place: string): TooLarge {
  return new TooLarge(`${place} is past the limit of ${LIMITS[limit].words}.`);
}

export function requireWithin(limit: Limit, amount: number, place: string): void {
  if (amount > LIMITS[limit].most) throw pastLimit(limit, place);
}

/** For rows that are about to be checked and written, which is what takes the memory. */
export function requireRows(count: number, place: string): void {
  requireWithin('rows', count, place);
  requireMemory(memoryForRows(count), place);
}
