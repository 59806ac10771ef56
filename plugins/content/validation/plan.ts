import { isDeepStrictEqual } from 'node:util';
import {
  atOnce,
  Conflict,
  flatMapInSteps,
  InvalidInput,
  MAX_PROBLEMS,
  paced,
  pathOf,
  within,
  type Problem,
  type Steps,
} from '../../../server/index.js';
import { isUnchangedSince, rowToStore } from '../added-fields.js';
import type { ChangeSet, ContentChange, ContentWrite } from '../change.js';
import { hasMerges, withSurvivors } from '../merges.js';
import { referrersOf } from '../referrers.js';
import { overlay, rowOf, type Rulebook } from '../rulebook.js';
import { rowIdText, valueOf, type RowId } from '../sections/index.js';
import { titleOf, titleOfRow } from '../titles.js';
import { BRINGING, rowsInCycles } from './cycles.js';
import { mergeFaults } from './merges.js';
import { disagreements, missingReferences } from './references.js';

/** The fields of a row that built-in rows must agree with. */
const RELIED_ON = ['equipment', 'values', 'isStash'];

export interface PlannedChange extends ContentChange {
  readonly path: string;
}

/** What some writes would do to a rulebook. Making one has no effect and needs no database. */
export interface Plan extends ChangeSet {
  readonly changes: readonly PlannedChange[];
  readonly unchanged: number;
  readonly problems: readonly Problem[];
  /**
   * Rows that have changed since the writer read them, and rows to delete that content still uses.
   */
  readonly conflicts: readonly Problem[];
  readonly warnings: readonly Problem[];
}

/**
 * Points writes at the survivors of merged rows, unless they undo the merge. One that thereby
 * becomes the same row as another write gives way to that.
 */
function redirected(book: Rulebook, writes: readonly ContentWrite[], warnings: Problem[]) {
  if (!hasMerges(book)) return writes;
  const known = writes.filter(({ section }) => book.sections.has(section));
  const merges = overlay(book, known);
  const taken = new Set(writes.map(rowIdText));
  return writes.flatMap((given) => {
    const write = withSurvivors(merges, given);
    if (write.key === given.key || !write.row) return write;
    if (!taken.has(rowIdText(write))) {
      taken.add(rowIdText(write));
      return write;
    }
    const title = titleOfRow(merges, write.section, write.row);
    const message = `${title} is given twice, once for a merged duplicate. That one is left out.`;
    warnings.push({ path: write.path ?? '', message });
    return [];
  });
}

export const planWrites = (before: Rulebook, writes: readonly ContentWrite[]): Plan =>
  atOnce(planning(before, writes));

const plans = new WeakMap<readonly ContentWrite[], Plan>();

/**
 * The same, while other requests go on. A frozen list cannot change, so it is planned once for a
 * rulebook, however often it is checked on its way to being saved.
 */
export async function planWritesPaced(before: Rulebook, writes: readonly ContentWrite[]) {
  const known = plans.get(writes);
  const plan = known?.before === before ? known : await paced(planning(before, writes));
  if (Object.isFrozen(writes)) plans.set(writes, plan);
  return plan;
}

function* planning(before: Rulebook, given: readonly ContentWrite[]): Steps<Plan> {
  const leftOut: Problem[] = [];
  const writes = redirected(before, given, leftOut);
  const changes: PlannedChange[] = [];
  const problems: Problem[] = [];
  const conflicts: Problem[] = [];
  let unchanged = 0;
  const firstPaths = new Map<string, string>();

  for (const write of writes) {
    yield;
    const { section, base, path = '' } = write;
    const row = rowToStore(before, write, problems);
    if (row === undefined) continue;
    const id = { section, key: row?.key ?? write.key };
    const stored = rowOf(before, id);
    const idText = rowIdText(id);
    const firstPath = firstPaths.get(idText);
    firstPaths.set(idText, firstPath ?? path);
    if (firstPath !== undefined) {
      problems.push({ path, message: `This is the same row as ${firstPath || 'an earlier one'}.` });
    } else if (base === null && stored) {
      const field = before.sections.get(section).identity?.[1] ?? 'key';
      problems.push({
        path: pathOf(path, field),
        message: `${titleOf(before, id)} already exists.`,
      });
    } else if (base && !isUnchangedSince(before.sections.get(section), base, stored)) {
      const what = stored ? `changed ${titleOf(before, id)}` : 'deleted this row';
      conflicts.push({ path, message: `Someone else ${what} after you opened it.` });
    } else if (!isDeepStrictEqual(stored, row)) {
      changes.push({ section, key: id.key, before: stored, after: row, path });
    } else unchanged += 1;
  }

  const after = overlay(before, changes.map(stateAfter));
  for (const change of changes) {
    if (problems.length > MAX_PROBLEMS) break;
    for (const problem of within(change.path, faultsOf(after, change))) problems.push(problem);
    yield;
  }
  const inUse = yield* flatMapInSteps(changes, (change) => stillUsed(before, after, change));
  const warnings = yield* flatMapInSteps(changes, (change) =>
    within(change.path, warningsOf(after, change)),
  );
  return {
    before,
    after,
    changes,
    unchanged,
    problems: [...problems, ...cyclesClosedBy(after, changes)],
    conflicts: [...conflicts, ...inUse],
    warnings: [...leftOut, ...warnings],
  };
}

export function requireValid<Checked extends Plan>(plan: Checked): Checked {
  if (plan.problems.length > 0) throw new InvalidInput([...plan.problems, ...plan.conflicts]);
  const [conflict] = plan.conflicts;
  if (conflict) throw new Conflict(conflict.message, plan.conflicts);
  return plan;
}

export function stateAfter({ section, key, after }: ContentChange) {
  return { section, key, row: after };
}

function faultsOf(book: Rulebook, change: ContentChange) {
  if (!change.after) return [];
  return [
    ...missingReferences(book, change.section, change.after),
    ...disagreements(book, change.section, change.after),
    ...brokenReferrers(book, change),
    ...mergeFaults(book, change),
  ];
}

/** The rows that refer to this one and that the change would make invalid. */
function brokenReferrers(book: Rulebook, change: ContentChange): Problem[] {
  const { before, after } = change;
  if (!before || !after) return [];
  const path = RELIED_ON.find(
    (field) => !isDeepStrictEqual(valueOf(before, field), valueOf(after, field)),
  );
  // A plugin's check may rely on any field.
  const checked = book.sections.all
    .filter((section) => section.checkAgainst && (path !== undefined || !section.builtIn))
    .map(({ name }) => name);
  if (checked.length === 0) return [];
  return referrersOf(book, change, checked).flatMap((referrer) =>
    disagreements(book, referrer.section, referrer.row).map(({ message }) => ({
      path: path ?? '',
      message: `This would break ${titleOf(book, referrer)}. ${message}`,
    })),
  );
}

function cyclesClosedBy(book: Rulebook, changes: readonly PlannedChange[]): Problem[] {
  const suspects = changes.filter(({ section }) => BRINGING.includes(section));
  if (suspects.length === 0) return [];
  const fields = new Map(rowsInCycles(book).map((row) => [rowIdText(row), row.field]));
  return suspects.flatMap((change) => {
    const path = fields.get(rowIdText(change));
    const message = 'This makes a cycle: the equipment would end up bringing itself.';
    return path ? within(change.path, [{ path, message }]) : [];
  });
}

function stillUsed(before: Rulebook, after: Rulebook, change: PlannedChange): Problem[] {
  if (change.after) return [];
  const users: RowId[] = referrersOf(after, change);
  if (users.length === 0) return [];
  const named = users
    .slice(0, 5)
    .map((user) => titleOf(rowOf(before, user) ? before : after, user));
  const more = users.length > named.length ? `; and ${users.length - named.length} more` : '';
  const message = `${titleOf(before, change)} is in use, so retire it instead. It is used by: ${named.join('; ')}${more}.`;
  return [{ path: change.path, message }];
}

function warningsOf(book: Rulebook, { section, after }: ContentChange): Problem[] {
  return (after && book.sections.get(section).warn?.(after, book)) ?? [];
}
