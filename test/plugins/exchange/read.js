import { overlay, titleOfRow } from '../../../plugins/content/index.js';
import { choicesSchema } from '../../../plugins/exchange/choices.js';
import { parseFiles } from '../../../plugins/exchange/files/parse-files.js';
import { previewOf } from '../../../plugins/exchange/preview.js';
import { readBundles, readDocuments } from '../../../plugins/exchange/reading.js';
import { bookOf } from '../../support/shipped-sections.js';

export const EMPTY_BOOK = bookOf({}, 0);

/** Reads files, given as `{name: content}` or as the text of one CSV file, with no database. */
export async function read(given, { book = EMPTY_BOOK, ...picked } = {}) {
  const named = typeof given === 'string' ? { 'sheet.csv': given } : given;
  const files = Object.entries(named).map(([name, content]) => ({
    name,
    bytes: Buffer.from(content),
  }));
  const choices = choicesSchema.parse(picked);
  const documents = await parseFiles(files, choices.encoding);
  const bundled = await readBundles(book.sections, documents);
  const reading = await readDocuments(book, documents, {
    bundled,
    choices,
    report: async () => {},
  });
  const preview = await previewOf(reading, reading.parsed, { most: Infinity, skipProblems: false });
  const after = overlay(book, reading.parsed.writes);
  const lines = (...outcomes) => preview.lines.filter(({ outcome }) => outcomes.includes(outcome));
  return {
    ...preview,
    after,
    reading,
    /** The questions that stop the import. */
    open: preview.questions.filter(({ answer, assumed }) => (answer ?? assumed) === undefined),
    changes: lines('new', 'changed', 'removed'),
    problems: lines('problem').map(({ place, reason }) => `${place}: ${reason}`),
    warnings: preview.warnings.map(({ path, message }) => `${path}: ${message}`),
    /** The costs of a section afterwards, by title. */
    costs: (section = 'equipment') =>
      Object.fromEntries(
        [...after[section]].map((row) => [
          titleOfRow(after, section, row),
          row.baseCost ?? row.cost,
        ]),
      ),
  };
}
