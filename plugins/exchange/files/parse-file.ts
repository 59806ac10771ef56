import { extname } from 'node:path';
import { InvalidInput, parseJson, within } from '../../../server/index.js';
import { parseBattleScribe } from '../battlescribe/files/parse.js';
import { requireWithin } from '../limits.js';
import { requireMemory, memoryFor } from '../memory.js';
import { isZip } from './archive.js';
import { decode, decodeStart } from './decode.js';
import { parseDelimited } from './delimited.js';
import type { Grid, ParsedFile, SourceFile } from './document.js';
import { parseHtml } from './page.js';
import { hasMarkdownTable, parseMarkdown } from './markdown.js';
import { isOds, parseOds } from './ods.js';
import { otherArchive, otherXml, refuseOtherBinary, refuseOtherJson } from './other-formats.js';
import { isXlsx, parseXlsx } from './xlsx.js';
import { parseYaml } from './yaml.js';

/** Enough of a text to tell its format by. */
const START_LENGTH = 4000;
const MAX_BUNDLE_VALUES = 20_000_000;
const HTML = /^\s*<(!doctype html|!--|(html|head|body|meta|style|table|div|h[1-6]|p)[\s>])/i;
const XML = /^\s*(<\?xml|<[\w:.-]+\s[^<>]*xmlns)/;

export interface ParseRequest {
  file: SourceFile;
  codePage?: string;
  /** The bytes of memory that the import may still use. */
  most: number;
}

export interface ParseResult {
  document: ParsedFile;
  memory: number;
}

function formatOf(name: string, text: string) {
  const extension = extname(name).toLowerCase();
  const start = text.slice(0, START_LENGTH).replace(/^(#.*|---)$/gm, '');
  if (!name || extension === '.json' || /^\s*\{\s*["}]/.test(start)) return 'bundle';
  if (extension === '.yaml' || extension === '.yml') return 'yaml';
  if (['.md', '.mdx', '.markdown'].includes(extension)) return 'markdown';
  if (extension === '.xml' && /^\s*</.test(start)) return 'xml';
  if (/^\.x?html?$/.test(extension) || /^\s*<\?xml[^]*<html[\s>]/.test(start)) return 'html';
  // A cell of an export may hold a table.
  if (hasMarkdownTable(text) && !/^.*[\t;,]Status\n/.test(text)) return 'markdown';
  if (HTML.test(start)) return 'html';
  if (XML.test(start)) return 'xml';
  if (/^\s*\[\s*\{\s*"/.test(start)) return 'bundle';
  return /^\s*\w+:\s*\n *- \w+:/.test(start) ? 'yaml' : 'delimited';
}

const likelyFormat = (file: SourceFile) => formatOf(file.name, decodeStart(file, START_LENGTH));

/** About how many times as long a byte takes to parse as one of CSV or JSON. */
const SLOWDOWN: Partial<Record<ReturnType<typeof formatOf>, number>> = {
  yaml: 16,
  markdown: 8,
  html: 8,
};

export const slowdownOf = (file: SourceFile) => SLOWDOWN[likelyFormat(file)] ?? 1;

/** Refuses a file that is too large for its format, having read only its start. */
export function requireSize(file: SourceFile): void {
  const { name, bytes } = file;
  const format = name && isZip(bytes) ? 'workbook' : likelyFormat(file);
  if (format === 'bundle') return;
  requireWithin(format === 'yaml' ? 'yamlBytes' : 'sheetBytes', bytes.length, name);
}

function parseBundle(name: string, text: string): unknown {
  let data;
  try {
    data = parseJson(Buffer.from(text), MAX_BUNDLE_VALUES);
  } catch (error) {
    throw error instanceof InvalidInput ? new InvalidInput(within(name, error.problems)) : error;
  }
  if (name) refuseOtherJson(name, data);
  return data;
}

function parseWorkbook(file: SourceFile): Grid[] {
  if (isXlsx(file)) return parseXlsx(file);
  if (isOds(file)) return parseOds(file);
  throw otherArchive(file);
}

const GRID_PARSERS = { delimited: parseDelimited, markdown: parseMarkdown, html: parseHtml };

/** Parses a file of any supported format, told by its content and its name. */
function parseFile(file: SourceFile, codePage?: string): ParsedFile {
  const { name, bytes } = file;
  refuseOtherBinary(file);
  const game = name ? parseBattleScribe(file, codePage) : undefined;
  if (game) return game;
  if (isZip(bytes)) {
    if (!name) throw InvalidInput.at('filename', 'Name the file to import anything but a bundle.');
    return { name, format: 'sheets', grids: parseWorkbook(file), warnings: [] };
  }

  const { text, warnings } = decode(file, codePage);
  if (!text.trim()) return { name, format: 'sheets', grids: [], warnings };
  const format = formatOf(name, text);
  if (format === 'bundle') return { name, format, data: parseBundle(name, text), warnings };
  if (format === 'yaml') return { name, format, data: parseYaml(name, text), warnings };
  if (format === 'xml') throw otherXml(name, text);
  return { name, format: 'sheets', grids: [GRID_PARSERS[format](name, text)], warnings };
}

export function parseWithin({ file, codePage, most }: ParseRequest): ParseResult {
  const document = parseFile(file, codePage);
  const memory = memoryFor(document);
  requireMemory(memory, 'The import', most);
  return { document, memory };
}
