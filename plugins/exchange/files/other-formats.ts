import { extname } from 'node:path';
import { InvalidInput } from '../../../server/index.js';
import { partsOf } from './archive.js';
import type { SourceFile } from './document.js';
import { READABLE } from './importable.js';

const SAVE_AS_XLSX = 'Save it as XLSX.';
const COPY_TABLES = 'Copy its tables and paste them, or save them as a spreadsheet.';
const UNPACK = 'Unpack it, and import the files.';

type Named = readonly [what: string, advice?: string];

/** The first bytes of Office's old files, and of its encrypted new ones. */
const COMPOUND_FILE = /^d0cf11e0/;

const BY_START: [RegExp, ...Named][] = [
  [
    COMPOUND_FILE,
    'an old Excel file (XLS), or one with a password',
    'Save it as XLSX without one.',
  ],
  [/^255044462d/, 'a PDF document', COPY_TABLES],
  [/^7b5c727466/, 'an RTF document', COPY_TABLES],
  [/^(89504e47|ffd8ff|47494638[37][79]61|52494646.{8}57454250)/, 'a picture, not a text file'],
  [/^(1f8b08|377abcaf271c|526172211a07)/, 'an archive', UNPACK],
  [/^53514c69746520666f726d6174/, 'an SQLite database', 'Export its tables as CSV.'],
];

const BY_PART: [RegExp, ...Named][] = [
  [/^word\/document/, 'a Word document', COPY_TABLES],
  [/^ppt\/presentation/, 'a PowerPoint presentation', COPY_TABLES],
  [/^xl\/workbook\.bin$/, 'a binary Excel workbook (XLSB)', SAVE_AS_XLSX],
  [/(^|\/)Index(\.zip|\/.*\.iwa)$/, 'a document of Apple’s Numbers or Pages', 'Export it as XLSX.'],
  [/^content\.xml$/, 'an OpenDocument file, but not a spreadsheet', COPY_TABLES],
];

const BY_ROOT: Partial<Record<string, Named>> = {
  Workbook: ['a spreadsheet saved as XML', SAVE_AS_XLSX],
  document: ['a document saved as XML', 'Save it as XLSX or ODS.'],
};

const refusal = (name: string, [what, advice]: Named) =>
  InvalidInput.at(name, [`This is ${what}.`, advice, READABLE].filter(Boolean).join(' '));

/** Refuses a file whose first bytes are those of a format that cannot be read. */
export function refuseOtherBinary({ name, bytes }: SourceFile): void {
  const start = Buffer.from(bytes.subarray(0, 16)).toString('hex');
  if (COMPOUND_FILE.test(start) && /^\.docx?$/i.test(extname(name))) {
    throw refusal(name, ['a Word document', COPY_TABLES]);
  }
  for (const [pattern, ...named] of BY_START) if (pattern.test(start)) throw refusal(name, named);
}

export function otherArchive(file: SourceFile): InvalidInput {
  const parts = partsOf(file);
  for (const [pattern, ...named] of BY_PART) {
    if (parts.some(({ path }) => pattern.test(path))) return refusal(file.name, named);
  }
  return refusal(file.name, ['a zip archive', UNPACK]);
}

export function otherXml(name: string, text: string): InvalidInput {
  const [, root = ''] = /<(?:[\w.-]+:)?([\w.-]+)[\s/>]/.exec(text.slice(0, 10_000)) ?? [];
  const known = Object.hasOwn(BY_ROOT, root) ? BY_ROOT[root] : undefined;
  return refusal(name, known ?? [root ? `XML, which starts with <${root}>` : 'XML']);
}

/** Refuses JSON that has no part of a bundle. One that has any is checked as a bundle. */
export function refuseOtherJson(name: string, data: unknown): void {
  const fields = typeof data === 'object' && data !== null ? Object.keys(data) : undefined;
  const isList = Array.isArray(data);
  const isPart = (field: string) => ['format', 'content', 'rosters'].includes(field);
  if (fields && !isList && (fields.length === 0 || fields.some(isPart))) return;
  const some = fields?.slice(0, 3).map((field) => `“${field.slice(0, 40)}”`);
  const found = isList ? 'is a list' : some ? `has ${some.join(', ')}` : 'is a single value';
  throw refusal(name, [
    'JSON, but not a Musterbook bundle',
    `A bundle has “format”, “content” and “rosters”, and this ${found}.`,
  ]);
}
