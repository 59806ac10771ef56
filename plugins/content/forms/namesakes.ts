import { groupBy, type Table } from '../../../server/collections.js';
import { fold, searchWords } from '../../../server/index.js';
import { hintOf } from '../hint.js';
import { mergedInto } from '../merges.js';
import { tableOf, type Rulebook } from '../rulebook.js';
import { valueOf, type ContentRow, type SectionName } from '../sections/index.js';
import { titleOfRow } from '../titles.js';
import type { Namesake, RowValues } from './views.js';

const MOST_NAMED = 5;

const plain = (name: unknown) =>
  typeof name === 'string' ? searchWords(fold(name)).join(' ') : '';

const byName = (table: Table<ContentRow>) =>
  groupBy([...table], (row) => plain(valueOf(row, 'name')));

/** The other rows of the name that a form holds. Case, accents and spacing make no difference. */
export function namesakesOf(book: Rulebook, section: SectionName, form: RowValues): Namesake[] {
  const name = plain(form.name);
  // Two houses may each have a Scout, two guns the same ammunition, and two skill trees one skill.
  const scopes = ['house', 'equipment', book.sections.get(section).sheets?.group ?? []].flat();
  const isNeighbour = (row: ContentRow) =>
    scopes.every((field) => typeof form[field] !== 'string' || form[field] === valueOf(row, field));
  const named = name ? (tableOf(book, section).derive(byName).get(name) ?? []) : [];
  return named
    .filter((row) => row.key !== form.key && !mergedInto(row) && isNeighbour(row))
    .slice(0, MOST_NAMED)
    .map((row) => ({
      key: row.key,
      title: titleOfRow(book, section, row),
      hint: hintOf(book, section, row),
    }));
}
