import type { Problem, Work } from '../../server/index.js';
import type { ContentChange, ContentWrite } from './change.js';
import type { ContentHooks } from './hooks.js';
import { sameVersion } from './rulebook.js';
import { recordVersion, type Origin } from './storage/revisions.js';
import type { RulebookStore } from './storage/rulebook-store.js';
import { writeRows } from './storage/tables.js';
import { planWritesPaced, requireValid, type Plan } from './validation/plan.js';

export interface WritePath {
  readonly store: RulebookStore;
  readonly hooks: ContentHooks;
}

export interface WriteResult {
  created: number;
  updated: number;
  deleted: number;
  unchanged: number;
  warnings: readonly Problem[];
  /** How many rosters are being repriced because of it. */
  repricing: number;
  /** The content version that it made. Null if nothing live has changed. */
  version: number | null;
}

/** The counts and warnings of a plan that has not gone live. */
export function resultOf({ changes, unchanged, warnings }: Plan): WriteResult {
  const created = changes.filter(({ before }) => !before).length;
  const deleted = changes.filter(({ after }) => !after).length;
  const updated = changes.length - created - deleted;
  return { created, updated, deleted, unchanged, warnings, repricing: 0, version: null };
}

/** The one way in which content changes: validated whole, under the lock, through the hooks. */
export async function commitWrites(
  { store, hooks }: WritePath,
  work: Work,
  writes: readonly ContentWrite[],
  origin: Origin,
): Promise<WriteResult & { changes: readonly ContentChange[] }> {
  // The lock holds up repricing, so validate first, and again only if content has moved.
  let plan = requireValid(await planWritesPaced(await store.current(), writes));
  if (plan.changes.length > 0) {
    const locked = await store.lock(work, 'writer');
    if (!sameVersion(locked, plan.before))
      plan = requireValid(await planWritesPaced(locked, writes));
  }
  const { before, changes } = plan;
  if (changes.length === 0) return { ...resultOf(plan), changes };

  const outcome = { repricing: 0 };
  await hooks.mark.run({ work, before, after: plan.after, changes, origin, outcome });
  await hooks.beforeChange.run({ work, before, after: plan.after, changes });
  await writeRows(work, before.sections, changes);
  const { version, stamp } = await recordVersion(work, changes, origin);
  const after = { ...plan.after, version, stamp };
  store.written(work, after);

  await hooks.afterChange.run({ work, before, after, changes, origin, outcome });
  return { ...resultOf(plan), ...outcome, version, changes };
}
