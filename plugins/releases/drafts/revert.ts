import { isDeepStrictEqual } from 'node:util';
import { Conflict, requireRole, type Reader, type Work } from '../../../server/index.js';
import { overlay, referrersOf, rowOf, SECTION_NAMES, stateAfter } from '../../content/index.js';
import type { ContentChange, RowOf, Rulebook, SectionName } from '../../content/index.js';
import { heldKeys } from '../../rosters/index.js';
import type { Release } from '../review/machine.js';
import { findRelease, type Shelf } from '../shelf.js';
import { amend, openDraft } from './edit.js';
import type { Proposal } from './proposal.js';

/** Drafts the inverse of a published release. A row that was changed again becomes a conflict. */
export async function revert(shelf: Shelf, work: Work, id: number | string): Promise<Release> {
  requireRole(work.actor, ['curator', 'moderator'], 'revert a release');
  const published = await findRelease(shelf, id);
  if (published.status !== 'published') {
    throw new Conflict(`“${published.name}” is not published, so there is nothing to revert.`);
  }
  const put = await inverseOf(work, await shelf.proposals.of(published));
  if (put.length === 0) throw new Conflict(`All of “${published.name}” has been undone already.`);
  const name = `Revert “${published.name}”`;
  const release = await openDraft(shelf, work, { name, reverts: published.id });
  await amend(work, release, { put });
  return release;
}

/** A section refers only to earlier ones, so going backwards finds what each row is still used by. */
async function inverseOf(reader: Reader, { live, changes }: Proposal): Promise<ContentChange[]> {
  const inverse: ContentChange[][] = [];
  let book = live;
  for (const section of SECTION_NAMES.toReversed()) {
    const undone = changes
      .filter((change) => change.section === section)
      .map(({ key, before, after }) => ({ section, key, before: after, after: before }));
    const spared = await sparingWhatIsUsed(reader, book, section, undone);
    const needed = spared.filter((change) => !isDeepStrictEqual(change.after, rowOf(live, change)));
    book = overlay(book, needed.map(stateAfter));
    inverse.push(needed);
  }
  return inverse.flat();
}

async function sparingWhatIsUsed(
  reader: Reader,
  book: Rulebook,
  section: SectionName,
  changes: readonly ContentChange[],
): Promise<ContentChange[]> {
  const held = await heldAmong(reader, book, section, changes);
  const heldValues = (key: string) =>
    section === 'attributes'
      ? (book.attributes.get(key)?.values ?? []).filter((value) => held.has(value.key))
      : [];

  return changes.map((change) => {
    if (change.after) return keepingValues(change, heldValues(change.key));
    const live = rowOf(book, change);
    const isHeld = section === 'attributes' ? heldValues(change.key).length : held.has(change.key);
    if (!live || !(isHeld || referrersOf(book, change).length > 0)) return change;
    return { ...change, before: live, after: { ...live, status: 'retired' } };
  });
}

/** Rosters hold the values of an attribute, not the attribute itself. */
async function heldAmong(
  reader: Reader,
  book: Rulebook,
  section: SectionName,
  changes: readonly ContentChange[],
): Promise<Set<string>> {
  const isAttributes = section === 'attributes';
  const keys = isAttributes
    ? changes.flatMap(({ key }) => book.attributes.get(key)?.values ?? []).map(({ key }) => key)
    : changes.filter(({ after }) => !after).map(({ key }) => key);
  if (keys.length === 0) return new Set();
  return new Set(await heldKeys(reader, isAttributes ? 'values' : section, keys));
}

/** A value cannot be retired by itself, so one that a roster has chosen stays. */
function keepingValues(change: ContentChange, held: RowOf<'attributes'>['values']): ContentChange {
  if (held.length === 0) return change;
  const attribute = change.after as RowOf<'attributes'>;
  const lost = held.filter(({ key }) => !attribute.values.some((value) => value.key === key));
  const after = { ...attribute, values: [...attribute.values, ...lost] };
  return { ...change, after };
}
