import { InvalidInput, requireRole, type Work } from '../../server/index.js';
import { noSuchRow, planWritesPaced, resultOf } from '../content/index.js';
import type { ContentPlugin, SaveResult } from '../content/index.js';
import type { FactsPlugin } from '../facts/index.js';
import type { Impact, ReleasesPlugin } from '../releases/index.js';
import type { RostersPlugin } from '../rosters/index.js';
import { importRosters, previewRosters, problemsOfRosters } from './import-rosters.js';
import type { ParsedImport } from './parsed-import.js';
import type { ImportWarning } from './views.js';

export interface Importer {
  content: ContentPlugin;
  rosters: RostersPlugin;
  facts: FactsPlugin;
  releases: ReleasesPlugin;
}

export interface ImportOptions {
  /** Names the import in history and in ledgers. */
  title: string;
  /** Checks and counts everything, and writes nothing. The work should be read-only. */
  dryRun?: boolean;
  /** With false, a dry run does not price rosters. */
  withImpact?: boolean;
}

/** Counts content rows and rosters together. */
export type ImportResult = Pick<
  SaveResult,
  'created' | 'updated' | 'deleted' | 'unchanged' | 'repricing' | 'draft'
> & {
  warnings: ImportWarning[];
  /** Of a dry run. Null while the actor's draft is invalid, since that cannot be priced. */
  impact?: Impact | null;
};

/** Imports everything that was parsed, or nothing. A refusal lists every problem. */
export async function importParsed(
  importer: Importer,
  work: Work,
  parsed: ParsedImport,
  { title, dryRun = false, withImpact = true }: ImportOptions,
): Promise<ImportResult> {
  const { content } = importer;
  const { rosters, malformed } = parsed;
  const writes = Object.freeze(parsed.writes);
  // Rosters cannot be saved to a draft, so content that is imported with them also goes live.
  const live = rosters.length > 0;
  if (live) requireRole(work.actor, ['moderator'], 'import rosters');
  if (writes.length > 0) requireRole(work.actor, ['curator'], 'import content');

  const before = await (live ? content.rulebook() : content.rulebookFor(work.actor));
  const plan = await planWritesPaced(before, writes);
  const found = [...plan.problems, ...(await problemsOfRosters(work, plan.after, rosters))];
  // A reference to a row that could not be read is not a second problem.
  const echoes = new Set(malformed.map((id) => noSuchRow(before, id)));
  const problems = [...parsed.problems, ...found.filter(({ message }) => !echoes.has(message))];
  if (problems.length > 0) throw new InvalidInput(problems);

  let saved: SaveResult = resultOf(plan);
  if (dryRun) await content.check(work, before, writes);
  else if (writes.length > 0)
    saved = await content[live ? 'write' : 'save'](work, writes, { title, isImport: true });
  const { version, warnings, ...result } = saved;

  let impact: ImportResult['impact'];
  if (dryRun) {
    const replacements = await previewRosters(importer, work, plan, rosters, result);
    if (withImpact) impact = await importer.releases.impactOf(work, plan, replacements);
  } else if (live) {
    const book = await content.lock(work, 'batch');
    // The rosters were checked before the lock, and content may have moved since.
    const late = book === before ? [] : await problemsOfRosters(work, book, rosters);
    if (late.length > 0) throw new InvalidInput(late);
    await importRosters(importer, work, book, rosters, { title, tally: result });
  }
  return { ...result, warnings: [...parsed.warnings, ...warnings], impact };
}
