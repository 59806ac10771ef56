import { counted, InvalidInput, Refusal, type Problem, type Work } from '../../server/index.js';
import type { Choices } from './choices.js';
import type { SourceFile } from './files/document.js';
import { parseFiles } from './files/parse-files.js';
import {
  importParsed,
  type Importer,
  type ImportOptions,
  type ImportResult,
} from './import-parsed.js';
import { previewOf } from './preview.js';
import { readBundles, readDocuments, type Reading } from './reading.js';
import type { PreviewRow, ImportProgress } from './views.js';

const MAX_QUESTIONS_LISTED = 500;

export interface FileImport extends Partial<ImportOptions> {
  files: readonly SourceFile[];
  choices: Choices;
  report?: (progress: ImportProgress) => Promise<void>;
}

export type FileImportResult = ImportResult & { leftOut: number };

const isProblem = ({ outcome }: PreviewRow) => outcome === 'problem';

function titleOf(files: readonly SourceFile[]): string {
  const names = files.map(({ name }) => name).join(', ') || 'a bundle';
  return `Import of ${names.length > 150 ? counted(files.length, 'file') : names}`;
}

/** Validation appends `.cost` to a path. This makes `prices.csv, row 3.cost` read `row 3, cost`. */
const withColumn = ({ path, message }: Problem): Problem => ({
  path: path.replace(/(, row \d+)\./, '$1, '),
  message,
});

async function readFiles({ content }: Importer, work: Work, request: FileImport): Promise<Reading> {
  const { files, choices, report = () => Promise.resolve() } = request;
  await report({ step: 'Reading the files' });
  const documents = await parseFiles(files, choices.encoding);
  const bundled = await readBundles(content.registry, documents);
  const live = bundled.rosters.length > 0;
  const book = await (live ? content.rulebook() : content.rulebookFor(work.actor));
  return readDocuments(book, documents, { bundled, choices, report });
}

async function importRows(importer: Importer, work: Work, reading: Reading, request: FileImport) {
  const { files, choices, report, title = titleOf(files), ...options } = request;
  await report?.({ step: options.dryRun ? 'Working out the impact' : 'Saving' });
  const result = await importParsed(importer, work, reading.parsed, { ...options, title });
  return { ...result, warnings: result.warnings.map(withColumn), leftOut: reading.failures.length };
}

/** Imports files of any format, all or nothing. Problem rows stop it, unless they are left out. */
export async function importFiles(
  importer: Importer,
  work: Work,
  request: FileImport,
): Promise<FileImportResult> {
  const reading = await readFiles(importer, work, request);
  const problems = reading.failures
    .filter(isProblem)
    .map(({ place, reason = '' }) => ({ path: place, message: reason }));
  if (problems.length > 0 && !request.choices.skipProblems) {
    const invalid = new InvalidInput([...reading.parsed.problems, ...problems]);
    const open = reading.questions.filter(
      ({ answer, assumed }) => (answer ?? assumed) === undefined,
    );
    throw new Refusal(invalid.status, invalid.message, invalid.problems, {
      questions: open.slice(0, MAX_QUESTIONS_LISTED),
    });
  }
  const result = await importRows(importer, work, reading, request);
  const leftOut = problems.map(({ path, message }) => ({ path, message: `Left out. ${message}` }));
  return { ...result, warnings: [...result.warnings, ...leftOut] };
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
      preview: previewOf(reading, { problems: [], warnings: result.warnings }, shown),
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const problems =
      error.problems.length > 0 ? error.problems : [{ path: '', message: error.message }];
    return { writes, preview: previewOf(reading, { problems, warnings }, shown) };
  }
}
