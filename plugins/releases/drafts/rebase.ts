import { isDeepStrictEqual } from 'node:util';
import { isSameRow, readWrite, valueOf } from '../../content/index.js';
import type { ContentChange, ContentRow, Rulebook } from '../../content/index.js';

const editedFields = (before: ContentRow, after: ContentRow) =>
  Object.entries(after).filter(([name, value]) => !isDeepStrictEqual(value, valueOf(before, name)));

/** Another state of the row, with the fields that the change edits. Null if that is no valid row. */
export function withEditsOf(
  book: Rulebook,
  { section, before, after }: ContentChange,
  other: ContentRow | null,
): ContentRow | null {
  if (!before || !after || !other) return null;
  const merged = { ...other, ...Object.fromEntries(editedFields(before, after)) };
  const read = readWrite(book.sections.get(section), merged, '', []);
  return read ? { ...merged, ...read.row } : null;
}

/** The same change, made to another state of its row. Undefined if the two disagree on a field. */
export function rebased(
  book: Rulebook,
  change: ContentChange,
  onto: ContentRow | null,
): ContentChange | undefined {
  const { section, key, before, after } = change;
  if (isSameRow(before, onto) || isSameRow(after, onto))
    return { section, key, before: onto, after };
  if (!before || !after || !onto) return undefined;
  const disagrees = editedFields(before, after).some(([name, value]) =>
    [value, valueOf(before, name)].every((ours) => !isDeepStrictEqual(ours, valueOf(onto, name))),
  );
  const merged = disagrees ? null : withEditsOf(book, change, onto);
  return merged ? { section, key, before: onto, after: merged } : undefined;
}
