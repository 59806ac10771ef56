import type { Reader } from '../../../server/index.js';
import { keysUsedByTables, overlay, referrersOf, rowOf, stateAfter } from '../../content/index.js';
import type { ContentChange, RowOf, Rulebook, SectionName } from '../../content/index.js';
import { heldKeys } from '../../rosters/index.js';

/**
 * A revert's changes, in the order of the sections. A row that is in use is retired instead of
 * deleted. Any other change is returned as it is.
 */
export async function retireRowsInUse(
  reader: Reader,
  live: Rulebook,
  changes: readonly ContentChange[],
): Promise<ContentChange[]> {
  let adjusted: ContentChange[] = [];
  for (const section of live.sections.names) {
    const own = changes.filter((change) => change.section === section);
    adjusted = adjusted.concat(await retireInSection(reader, live, section, own));
  }
  // A row that stays keeps those that it refers to, and they keep others in turn.
  for (;;) {
    const book = overlay(live, adjusted.map(stateAfter));
    const next = adjusted.map((change) =>
      !change.after && referrersOf(book, change).length > 0 ? retiring(live, change) : change,
    );
    if (next.every((change, index) => change === adjusted[index])) return adjusted;
    adjusted = next;
  }
}

function retiring(book: Rulebook, change: ContentChange): ContentChange {
  const live = rowOf(book, change);
  if (!live) return change;
  // A retired upgrade rung or default still counts for fighters who never chose it, so withdraw it.
  const withdrawal = 'withdrawn' in live && { withdrawn: true };
  return { ...change, before: live, after: { ...live, ...withdrawal, status: 'retired' } };
}

async function retireInSection(
  reader: Reader,
  book: Rulebook,
  section: SectionName,
  changes: readonly ContentChange[],
): Promise<ContentChange[]> {
  const held = await heldAmong(reader, book, section, changes);
  const deleted = changes.filter(({ after }) => !after).map(({ key }) => key);
  const used = new Set(await keysUsedByTables(reader, book.sections, section, deleted));
  const heldValues = (key: string) =>
    section === 'attributes'
      ? (book.attributes.get(key)?.values ?? []).filter((value) => held.has(value.key))
      : [];

  return changes.map((change) => {
    if (change.after) return keepingValues(change, heldValues(change.key));
    const isHeld = section === 'attributes' ? heldValues(change.key).length : held.has(change.key);
    return isHeld || used.has(change.key) ? retiring(book, change) : change;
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
  return new Set(await heldKeys(reader, book, isAttributes ? 'values' : section, keys));
}

/** A value cannot be retired by itself, so one that a roster has chosen stays. */
function keepingValues(change: ContentChange, held: RowOf<'attributes'>['values']): ContentChange {
  const attribute = change.after as RowOf<'attributes'>;
  const lost = held.filter(({ key }) => !attribute.values.some((value) => value.key === key));
  if (lost.length === 0) return change;
  const after = { ...attribute, values: [...attribute.values, ...lost] };
  return { ...change, after };
}
