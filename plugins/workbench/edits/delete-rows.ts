import { z } from 'zod';
import { groupBy } from '../../../server/collections.js';
import { Conflict, counted, type Reader } from '../../../server/index.js';
import {
  keysUsedByTables,
  referrersOf,
  rowIdText,
  titleOf,
  withOwnRows,
} from '../../content/index.js';
import type { RowId, Rulebook } from '../../content/index.js';
import { heldKeys } from '../../rosters/index.js';
import { defineEdit } from './edit.js';
import { selectedRows, selectionSchema } from './selection.js';

const MOST_REFUSED = 20;
const USERS_NAMED = 3;

/** A selected row, and all that is deleted with it, itself included. */
interface Family {
  owner: RowId;
  rows: RowId[];
}

/** Rosters hold the values of an attribute, not the attribute itself. */
async function heldByRosters(
  reader: Reader,
  book: Rulebook,
  section: RowId['section'],
  keys: string[],
) {
  if (section !== 'attributes') return heldKeys(reader, book, section, keys);
  const valuesOf = (key: string) => book.attributes.require(key).values.map((value) => value.key);
  const held = new Set(await heldKeys(reader, book, 'values', keys.flatMap(valuesOf)));
  return keys.filter((key) => valuesOf(key).some((value) => held.has(value)));
}

/** For each of these rows that something outside the rulebook uses, what that is. */
async function holdersOf(reader: Reader, book: Rulebook, rows: readonly RowId[]) {
  const holders = new Map<string, string>();
  for (const [section, ids] of groupBy(rows, (row) => row.section)) {
    const keys = ids.map(({ key }) => key);
    for (const key of await keysUsedByTables(reader, book.sections, section, keys)) {
      holders.set(rowIdText({ section, key }), 'a plugin’s records name it');
    }
    for (const key of await heldByRosters(reader, book, section, keys)) {
      holders.set(rowIdText({ section, key }), 'rosters hold it');
    }
  }
  return holders;
}

/** Why each family has to stay. One that stays can need others, so this goes on until none does. */
function reasonsToStay(book: Rulebook, families: Family[], holders: Map<string, string>) {
  const reasons = new Map<Family, string>();
  for (let known = -1; known < reasons.size;) {
    known = reasons.size;
    const going = families.filter((family) => !reasons.has(family));
    const gone = new Set(going.flatMap(({ rows }) => rows.map(rowIdText)));
    for (const family of going) {
      const held = family.rows.flatMap((row) => holders.get(rowIdText(row)) ?? []);
      const referrers = family.rows
        .flatMap((row) => referrersOf(book, row))
        .filter((user) => !gone.has(rowIdText(user)));
      const users = [...new Set([...held, ...referrers.map((user) => titleOf(book, user))])];
      if (users.length === 0) continue;
      const more = users.length > USERS_NAMED ? `; and ${users.length - USERS_NAMED} more` : '';
      const named = users.slice(0, USERS_NAMED).join('; ');
      reasons.set(family, `${titleOf(book, family.owner)} is in use: ${named}${more}`);
    }
  }
  return reasons;
}

function refusal(reasons: string[]): Conflict {
  const problems = reasons.slice(0, MOST_REFUSED).map((message) => ({ path: '', message }));
  const message = `${counted(reasons.length, 'row is', 'rows are')} in use, and cannot be deleted.`;
  return new Conflict(message, problems, { inUse: reasons.length });
}

export const deleteRows = defineEdit({
  name: 'delete-rows',
  summary: 'Delete some rows, each with its own rows',
  input: selectionSchema.extend({ leaveUsed: z.boolean().default(false) }),
  async plan(book, input, reader) {
    const { section, rows } = selectedRows(book, input);
    const families = rows
      .map(({ key }) => ({ section: section.name, key }))
      .map((owner) => ({ owner, rows: withOwnRows(book, [owner]) }));
    const holders = await holdersOf(
      reader,
      book,
      families.flatMap((family) => family.rows),
    );
    const reasons = reasonsToStay(book, families, holders);
    if (reasons.size > 0 && !input.leaveUsed) throw refusal([...reasons.values()]);

    const going = families.filter((family) => !reasons.has(family));
    // Each row is listed with its own, which it may share with another.
    const gone = new Map(going.flatMap(({ rows }) => rows).map((id) => [rowIdText(id), id]));
    return {
      title: `the deletion of ${counted(going.length, 'row')}`,
      rows: [...gone.values()].map((id) => ({ ...id, row: null })),
      skipped: [...reasons.values()],
    };
  },
});
