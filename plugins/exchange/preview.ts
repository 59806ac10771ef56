import { pacer, type Problem } from '../../server/index.js';
import { fieldChanges, isSameRow, overlay, rowOf, titleOfChange } from '../content/index.js';
import type { ContentChange } from '../content/index.js';
import { changesPrice } from './matching/guesses.js';
import { ownersOf } from './matching/name-index.js';
import type { Reading } from './reading.js';
import { OUTCOMES } from './views.js';
import type { ImportPreview, ImportWarning, PreviewRow, RowOutcome } from './views.js';

function outcomeOf({ before, after }: ContentChange): RowOutcome {
  if (isSameRow(before, after)) return 'unchanged';
  return before ? (after ? 'changed' : 'removed') : 'new';
}

/** Each row as new, changed, unchanged or a problem. `most` bounds the lines of each outcome. */
export async function previewOf(
  { book, parsed, failures, sheets, categories, questions, omissions, grids }: Reading,
  found: { problems: readonly Problem[]; warnings: ImportWarning[] },
  { most, skipProblems }: { most: number; skipProblems: boolean },
): Promise<ImportPreview> {
  const pace = pacer();
  const after = overlay(book, parsed.writes);
  const counts = Object.fromEntries(OUTCOMES.map((outcome) => [outcome, 0])) as Record<
    RowOutcome,
    number
  >;
  const lines: PreviewRow[] = [];
  let pricesChanged = 0;
  const count = (outcome: RowOutcome) => (counts[outcome] += 1) <= most;

  for (const { path, message } of found.problems) {
    if (count('problem'))
      lines.push({ outcome: 'problem', place: path, title: '', reason: message });
  }
  for (const failure of failures) if (count(failure.outcome)) lines.push(failure);
  for (const { section, key, row, path = '' } of parsed.writes) {
    await pace();
    const change = { section, key, before: rowOf(book, { section, key }), after: row };
    const outcome = outcomeOf(change);
    const isRepriced = changesPrice(book.sections.get(section), change.before, row);
    // Changes of price have room of their own, so that other changes cannot crowd them out.
    const hasRoom = isRepriced && (pricesChanged += 1) <= most;
    if (!count(outcome) && !hasRoom) continue;
    // The title of a new or removed row already says what it is called and whose it is.
    const inTitle = ['name', ...ownersOf(book, section).filter((owner) => owner !== 'category')];
    lines.push({
      outcome,
      place: path,
      section,
      key,
      changesPrice: isRepriced,
      what: book.sections.get(section).label,
      title: titleOfChange(after, change),
      changes: fieldChanges(after, change).filter(
        ({ field }) => outcome === 'changed' || !inTitle.includes(field),
      ),
    });
  }
  return {
    sheets,
    categories: categories.slice(0, most),
    questions: questions.slice(0, most),
    counts,
    lines: lines.sort(
      (one, other) => OUTCOMES.indexOf(one.outcome) - OUTCOMES.indexOf(other.outcome),
    ),
    pricesChanged,
    warnings: found.warnings.slice(0, most),
    omissions: omissions
      .slice(0, most)
      .map((omission) => ({ ...omission, examples: omission.examples?.slice(0, most) })),
    grids: grids.map(({ name }) => name),
    rosters: parsed.rosters.length,
    ready: found.problems.length === 0 && (skipProblems || counts.problem === 0),
    canSkip: found.problems.length === 0 && counts.problem > 0 && parsed.writes.length > 0,
  };
}
