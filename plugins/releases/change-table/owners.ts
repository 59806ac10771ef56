import { titleOf, valueOf } from '../../content/index.js';
import type { ContentChange, ContentRow, RowId, Rulebook } from '../../content/index.js';

/** The sections whose rows have parts. */
const OWNERS: readonly string[] = ['sharedLists', 'fighterTypes', 'equipment'];

/** The single rows that a row names, in the order of its section's own fields. */
export function referencesOf(book: Rulebook, { section, before, after }: ContentChange) {
  const { fields, addedFields } = book.sections.get(section);
  const row = (after ?? before) as ContentRow;
  return Object.entries(fields).flatMap(([field, { kind, target }]) => {
    const isOwn = kind === 'reference' && field !== 'mergedInto' && !addedFields.includes(field);
    const key = isOwn && (valueOf(row, field) as string | null);
    return key ? [{ field, row: { section: target, key } as RowId }] : [];
  });
}

export interface Part {
  owner: RowId;
  /** What it is called under its owner: "Long rifle", not "Long rifle for Scout". */
  name: string;
  /** The fields that its place and its name already tell. */
  told: string[];
}

/** A row is a part of the first item, fighter type or shared list that it names. */
export function asPart(book: Rulebook, change: ContentChange): Part | undefined {
  if (OWNERS.includes(change.section)) return undefined;
  const references = referencesOf(book, change);
  const owner = references.find(({ row }) => OWNERS.includes(row.section));
  if (!owner) return undefined;
  const name = valueOf((change.after ?? change.before) as ContentRow, 'name') as string | undefined;
  if (name !== undefined) {
    return { owner: owner.row, name: name || 'Standard', told: [owner.field, 'name'] };
  }
  const others = references.filter((reference) => reference !== owner);
  // A profile's title has its weapon's in it.
  const named = others.some(({ field }) => field === 'weaponProfile') ? others.slice(-1) : others;
  return {
    owner: owner.row,
    name: named.map(({ row }) => titleOf(book, row)).join(', ') || titleOf(book, owner.row),
    told: references.map(({ field }) => field),
  };
}
