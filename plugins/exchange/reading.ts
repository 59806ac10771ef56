import { InvalidInput, type Problem } from '../../server/index.js';
import { overlay, planWritesPaced, titleOfRow } from '../content/index.js';
import type { ContentWrite, Rulebook, Sections } from '../content/index.js';
import type { Account } from './account/account.js';
import { checkAccount } from './account/check-account.js';
import type { Omission } from './account/fates.js';
import { leftOutOf } from './account/left-out.js';
import { readGame } from './battlescribe/read-game.js';
import { readBundle } from './bundle/read-bundle.js';
import type { Choices } from './choices.js';
import type { Grid, ParsedFile } from './files/document.js';
import { readGyrinx } from './gyrinx-yaml.js';
import { requireRows } from './limits.js';
import { readBatches } from './matching/read-batches.js';
import { ImportSession } from './matching/session.js';
import { mergeImports, type ParsedImport } from './parsed-import.js';
import { readGrids } from './sheets/read-grids.js';
import type { ImportPreview, PreviewRow, ImportProgress } from './views.js';

/** Everything that was read from some files. Nothing has been written. */
export interface Reading extends Pick<ImportPreview, 'sheets' | 'categories' | 'questions'> {
  book: Rulebook;
  /** The rows that can be imported. Its problems are those that cannot be left out. */
  parsed: ParsedImport;
  /** The rows that cannot, and those that the user left out. */
  failures: PreviewRow[];
  /** What the files hold and the import does not use. */
  omissions: Omission[];
  /** The sheets as they were read. The account tells what became of each of their cells. */
  grids: readonly Grid[];
  account: Account;
}

export async function readBundles(
  sections: Sections,
  documents: readonly ParsedFile[],
): Promise<ParsedImport> {
  const imports = [];
  let rows = 0;
  for (const document of documents) {
    if (document.format !== 'bundle') continue;
    const parsed = await readBundle(
      sections,
      document.data,
      documents.length > 1 ? document.name : '',
    );
    requireRows((rows += parsed.writes.length + parsed.rosters.length), 'The import');
    imports.push(parsed);
  }
  return mergeImports(imports);
}

/** Takes out the rows that do not fit the rest, such as a cycle, and then those that needed them. */
async function keepConsistent(session: ImportSession): Promise<readonly ContentWrite[]> {
  const { book, failures } = session;
  let staged = [...session.writes.values()];
  for (;;) {
    const writes = Object.freeze(
      staged.map(({ section, key, row, base, path }) => ({ section, key, row, base, path })),
    );
    const plan = await planWritesPaced(book, writes);
    if (plan.problems.length + plan.conflicts.length === 0) return writes;

    // One row of a sheet can make several writes, so here a path is the write's number.
    const numbered = writes.map((write, index) => ({ ...write, path: String(index) }));
    const { after, problems, conflicts } = await planWritesPaced(book, numbered);
    const reasons = new Map(
      [...problems, ...conflicts].map(({ path, message }) => [parseInt(path), message]),
    );
    for (const [index, { section, key, row, path, from }] of staged.entries()) {
      const reason = reasons.get(index);
      if (!reason) continue;
      const title = row ? titleOfRow(after, section, row) : key;
      const what = book.sections.get(section).label;
      const failure: PreviewRow = { outcome: 'problem', place: path, what, title, reason };
      failures.push(failure);
      from.fail(failure);
    }
    staged = staged.filter((_, index) => !reasons.has(index));
  }
}

/** Reads sheets and YAML against a rulebook, as the bundles that came with them would leave it. */
export async function readDocuments(
  book: Rulebook,
  documents: readonly ParsedFile[],
  {
    bundled,
    choices,
    report,
  }: {
    bundled: ParsedImport;
    choices: Choices;
    report: (progress: ImportProgress) => Promise<void>;
  },
): Promise<Reading> {
  const session = new ImportSession(
    bundled.writes.length > 0 ? overlay(book, bundled.writes) : book,
    choices,
  );
  const game = documents.flatMap((document) =>
    document.format === 'battlescribe' ? document.files : [],
  );
  const gameProblems = await readGame(session, game, report);
  const grids = documents.flatMap((document) =>
    document.format === 'sheets' ? document.grids : [],
  );
  if (grids.length > 0) await session.names.prepare();
  for (const omission of grids.flatMap(leftOutOf)) session.account.leaveOut(omission);
  const sheets = await readGrids(session, grids);
  const yaml = readGyrinx(
    session.account,
    documents.flatMap((document) => (document.format === 'yaml' ? document : [])),
  );
  const batches = [...sheets.batches, ...yaml.batches];

  const isEmpty = (document: ParsedFile) =>
    document.format === 'sheets' &&
    !document.grids.some(({ format, rows }) =>
      rows.some(({ is }) => format !== 'page' || is === 'header'),
    );
  const empty = documents.filter(isEmpty).map(({ name }): Problem => ({
    path: name,
    message: 'This holds no table, and nothing else to import.',
  }));
  if (empty.length === documents.length) {
    throw new InvalidInput([...empty, ...(await checkAccount(session.account, [])).warnings]);
  }

  await readBatches(session, batches, report);
  await report({ step: 'Checking the rows' });
  const writes = await keepConsistent(session);
  const checked = await checkAccount(session.account, grids);
  const read: ParsedImport = {
    writes,
    rosters: [],
    malformed: [],
    problems: [...gameProblems, ...sheets.problems, ...yaml.problems],
    warnings: [
      ...documents.flatMap(({ warnings }) => warnings),
      ...empty,
      ...checked.warnings.map((warning) => ({ ...warning, repeats: 'omission' as const })),
      ...session.guesses
        .warnings()
        .map((warning) => ({ ...warning, repeats: 'question' as const })),
      ...session.warnings,
      ...sheets.unused,
      ...session.categoryPicks.unused(),
      ...session.questions.answers.unused(),
    ],
  };
  return {
    book,
    parsed: mergeImports([bundled, read]),
    failures: session.failures,
    omissions: checked.omissions,
    grids,
    account: session.account,
    sheets: sheets.views,
    categories: [...session.categories.values()],
    questions: session.questions.list(),
  };
}
