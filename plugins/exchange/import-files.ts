import { counted, InvalidInput, Refusal, type Problem, type Work } from '../../server/index.js';
import type { Choices } from './choices.js';
import type { SourceFile } from './files/document.js';
import { parseFiles } from './files/parse-files.js';
import { takeFromFolders } from './folders.js';
import {
  importParsed,
  type Importer,
  type ImportOptions,
  type ImportResult,
} from './import-parsed.js';
import { markedSheet } from './marked-sheet.js';
import { previewOf } from './preview.js';
import { readBundles, readDocuments, type Reading } from './reading.js';
import { MOST_LISTED, remarksOf, type Remarks } from './remarks.js';
import type { ImportProgress, ImportWarning, PreviewRow } from './views.js';

export interface FileImport extends Partial<ImportOptions> {
  files: readonly SourceFile[];
  /** The names of a folder's files that are of no known format. */
  unread?: readonly string[];
  choices: Choices;
  report?: (progress: ImportProgress) => Promise<void>;
}

/** What the answer and a refusal both tell. Only a dry run has `rows`. */
export type ImportDetails = Remarks & { warnings: ImportWarning[]; rows?: PreviewRow[] };

export type FileImportResult = ImportResult & ImportDetails & { leftOut: number };

const isProblem = ({ outcome }: PreviewRow) => outcome === 'problem';

function titleOf(files: readonly SourceFile[]): string {
  const names = files.map(({ name }) => name).join(', ') || 'a bundle';
  return `Import of ${names.length > 150 ? counted(files.length, 'file') : names}`;
}

/** Validation appends `.cost` to a path. This makes `prices.csv, row 3.cost` read `row 3, cost`. */
const withColumn = (warning: ImportWarning): ImportWarning => ({
  ...warning,
  path: warning.path.replace(/(, row \d+)\./, '$1, '),
});

async function readFiles({ content }: Importer, work: Work, request: FileImport): Promise<Reading> {
  const { choices, report = () => Promise.resolve() } = request;
  await report({ step: 'Reading the files' });
  const { files, omissions } = takeFromFolders(request.files, request.unread);
  const documents = await parseFiles(files, choices.encoding);
  const bundled = await readBundles(content.registry, documents);
  const live = bundled.rosters.length > 0;
  const book = await (live ? content.rulebook() : content.rulebookFor(work.actor));
  const reading = await readDocuments(book, documents, { bundled, choices, report });
  for (const omission of omissions) {
    reading.omissions.push(omission);
    const message = `${omission.what} were skipped. ${omission.reason}`;
    if (omission.warns) reading.parsed.warnings.push({ path: '', message, repeats: 'omission' });
  }
  return reading;
}

async function importRows(importer: Importer, work: Work, reading: Reading, request: FileImport) {
  const { files, unread, choices, report, title = titleOf(files), ...options } = request;
  await report?.({ step: options.dryRun ? 'Working out the impact' : 'Saving' });
  const result = await importParsed(importer, work, reading.parsed, { ...options, title });
  return { ...result, warnings: result.warnings.map(withColumn), leftOut: reading.failures.length };
}

async function detailsOf(
  reading: Reading,
  { dryRun }: FileImport,
  warnings: ImportWarning[],
  problems: readonly Problem[] = [],
): Promise<ImportDetails> {
  const shown = { most: MOST_LISTED, skipProblems: false };
  const rows = dryRun ? (await previewOf(reading, { problems, warnings }, shown)).lines : undefined;
  return { warnings, ...remarksOf(reading), rows };
}

/** Imports files of any format, all or nothing. Problem rows stop it, unless they are left out. */
export async function importFiles(
  importer: Importer,
  work: Work,
  request: FileImport,
): Promise<FileImportResult> {
  const reading = await readFiles(importer, work, request);
  const { parsed } = reading;
  const problems = reading.failures
    .filter(isProblem)
    .map(({ place, reason = '' }) => ({ path: place, message: reason }));
  const stopping = request.choices.skipProblems ? [] : problems;
  // A question about a whole file, such as which of its costs is money, is among `parsed.problems`.
  const asks = parsed.problems.length > 0 && reading.questions.length > 0;
  if (stopping.length > 0 || asks) {
    const invalid = new InvalidInput([...parsed.problems, ...stopping]);
    const warnings = parsed.warnings.slice(0, MOST_LISTED);
    const details = await detailsOf(reading, request, warnings, parsed.problems);
    const canSkip = parsed.problems.length === 0;
    throw new Refusal(invalid.status, invalid.message, invalid.problems, { ...details, canSkip });
  }
  const result = await importRows(importer, work, reading, request);
  const leftOut = problems.map(({ path, message }) => ({ path, message: `Left out. ${message}` }));
  return { ...result, ...(await detailsOf(reading, request, [...result.warnings, ...leftOut])) };
}

/** A sheet of some files, with what each of its cells would become. */
export async function showSheet(
  importer: Importer,
  work: Work,
  request: FileImport,
  { sheet, from }: { sheet: number; from: number },
) {
  return markedSheet(await readFiles(importer, work, request), sheet, from);
}

/** What importing would do, row by row, problems included. `result` is of the rows that have none. */
export async function previewFiles(
  importer: Importer,
  work: Work,
  request: FileImport,
  most: number,
) {
  const reading = await readFiles(importer, work, request);
  const { writes, warnings } = reading.parsed;
  const shown = { most, skipProblems: request.choices.skipProblems };
  try {
    const result = await importRows(importer, work, reading, { ...request, dryRun: true });
    return {
      writes,
      result,
      preview: await previewOf(reading, { problems: [], warnings: result.warnings }, shown),
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const problems =
      error.problems.length > 0 ? error.problems : [{ path: '', message: error.message }];
    return { writes, preview: await previewOf(reading, { problems, warnings }, shown) };
  }
}
