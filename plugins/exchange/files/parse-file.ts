import { extname } from 'node:path';
import { InvalidInput, parseJson, within } from '../../../server/index.js';
import { requireWithin } from '../limits.js';
import { requireMemory, memoryFor } from '../memory.js';
import { decode, decodeStart } from './decode.js';
import { parseDelimited } from './delimited.js';
import type { ParsedFile, SourceFile } from './document.js';
import { hasMarkdownTable, parseMarkdown } from './markdown.js';
import { isZip, parseWorkbook } from './workbook.js';
import { parseYaml } from './yaml.js';

/** The first bytes of an old Excel file, and of an encrypted new one. */
const COMPOUND_FILE = 'd0cf11e0';

/** Enough of a text to tell its format by. */
const START_LENGTH = 4000;
const MAX_BUNDLE_VALUES = 20_000_000;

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
  if (['.md', '.mdx', '.markdown'].includes(extension) || hasMarkdownTable(text)) return 'markdown';
  return /^\s*\w+:\s*\n *- \w+:/.test(start) ? 'yaml' : 'delimited';
}

const likelyFormat = (file: SourceFile) => formatOf(file.name, decodeStart(file, START_LENGTH));

export const mayBeYaml = (file: SourceFile) => likelyFormat(file) === 'yaml';

/** Refuses a file that is too large for its format, having read only its start. */
export function requireSize(file: SourceFile): void {
  const { name, bytes } = file;
  const format = name && isZip(bytes) ? 'workbook' : likelyFormat(file);
  if (format === 'bundle') return;
  requireWithin(format === 'yaml' ? 'yamlBytes' : 'sheetBytes', bytes.length, name);
}

function parseBundle(name: string, text: string): unknown {
  try {
    return parseJson(Buffer.from(text), MAX_BUNDLE_VALUES);
  } catch (error) {
    throw error instanceof InvalidInput ? new InvalidInput(within(name, error.problems)) : error;
  }
}

/** Parses a file of any supported format, told by its content and its name. */
async function parseFile(file: SourceFile, codePage?: string): Promise<ParsedFile> {
  const { name, bytes } = file;
  if (Buffer.from(bytes.subarray(0, 4)).toString('hex') === COMPOUND_FILE) {
    throw InvalidInput.at(
      name,
      'This is an old Excel file (XLS), or one with a password. Save it as XLSX without one.',
    );
  }
  if (isZip(bytes)) {
    if (!name) throw InvalidInput.at('filename', 'Name the file to import anything but a bundle.');
    return { name, format: 'sheets', grids: await parseWorkbook(file), warnings: [] };
  }

  const { text, warnings } = decode(file, codePage);
  if (!text.trim()) return { name, format: 'sheets', grids: [], warnings };
  const format = formatOf(name, text);
  if (format === 'bundle') return { name, format, data: parseBundle(name, text), warnings };
  if (format === 'yaml') return { name, format, data: parseYaml(name, text), warnings };
  const grid = (format === 'markdown' ? parseMarkdown : parseDelimited)(name, text);
  return { name, format: 'sheets', grids: [grid], warnings };
}

export async function parseWithin({ file, codePage, most }: ParseRequest): Promise<ParseResult> {
  const document = await parseFile(file, codePage);
  const memory = memoryFor(document);
  requireMemory(memory, 'The import', most);
  return { document, memory };
}
