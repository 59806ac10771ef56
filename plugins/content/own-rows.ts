import { referrersOf } from './referrers.js';
import type { Rulebook } from './rulebook.js';
import { rowIdText, valueOf, type ContentRow, type RowId } from './sections/index.js';

function isPartOf(book: Rulebook, owner: RowId, part: RowId & { row: ContentRow }): boolean {
  const { fields, identity = [], ownedBy = identity.slice(0, 1) } = book.sections.get(part.section);
  return ownedBy.some(
    (name) => fields[name]?.target === owner.section && valueOf(part.row, name) === owner.key,
  );
}

/** Some rows, followed by all that are deleted with them: their own rows, and those rows' own. */
export function withOwnRows(book: Rulebook, owners: readonly RowId[]): RowId[] {
  const found = new Map(
    owners.map(({ section, key }) => [rowIdText({ section, key }), { section, key }]),
  );
  // A map's iterator also visits the entries that are added on the way.
  for (const owner of found.values()) {
    for (const part of referrersOf(book, owner)) {
      const { section, key } = part;
      if (isPartOf(book, owner, part)) found.set(rowIdText(part), { section, key });
    }
  }
  return [...found.values()];
}

/** The content that refers to any of these rows, and is not among them. */
export function outsideUsers(book: Rulebook, rows: readonly RowId[]) {
  const inside = new Set(rows.map(rowIdText));
  const users = rows
    .flatMap((row) => referrersOf(book, row))
    .filter((user) => !inside.has(rowIdText(user)));
  return [...new Map(users.map((user) => [user.row, user])).values()];
}
