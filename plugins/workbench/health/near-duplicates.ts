import { byKey, groupBy, type Table } from '../../../server/collections.js';
import { areSpeltAlike, wordsOf } from '../../../server/index.js';
import { hintOf, isActive, rowOf, tableOf, titleOf, valueOf } from '../../content/index.js';
import type { ContentRow, RowId, Rulebook } from '../../content/index.js';
import type { Finding } from './finding.js';

/** In a shorter name, one letter makes another word. */
const SHORTEST_MISSPELLED = 6;

/** "Mark 2", "Mark III" and "Type B" are meant to differ from their neighbours by a letter. */
const isNumbering = (word: string) => /\d|^[ivx]+$|^.$/.test(word);

function spellingOf(row: ContentRow) {
  const words = wordsOf(valueOf(row, 'name') as string);
  // Two houses may each have a Scout, and two guns the same ammunition.
  const owner = (valueOf(row, 'equipment') ?? valueOf(row, 'house') ?? '') as string;
  return { row, letters: words.join(''), scope: [owner, ...words.filter(isNumbering)].join(' ') };
}

/** Names one slip apart have one of these in common, so no name is compared with all the others. */
function variantsOf(letters: string): string[] {
  if (letters.length < SHORTEST_MISSPELLED - 1) return [letters, letters.replace(/s$/, '')];
  return [letters, ...Array.from(letters, (_, at) => letters.slice(0, at) + letters.slice(at + 1))];
}

function areAlike(one: string, other: string): boolean {
  if (one.replace(/s$/, '') === other.replace(/s$/, '')) return true;
  return areSpeltAlike(one, other, { shortest: SHORTEST_MISSPELLED });
}

/** The key of each row that looks like an earlier one, with that one's. */
function lookalikes(table: Table<ContentRow>): [string, string][] {
  const spellings = [...table].filter(isActive).sort(byKey).map(spellingOf);
  const scopes = [...groupBy(spellings, ({ scope }) => scope).values()];
  return scopes
    .filter((scope) => scope.length > 1)
    .flatMap((scope) => {
      const seen = new Map<string, typeof scope>();
      return scope.flatMap((spelling): [string, string][] => {
        const variants = variantsOf(spelling.letters);
        const twin = variants
          .flatMap((variant) => seen.get(variant) ?? [])
          .find(({ letters }) => areAlike(letters, spelling.letters));
        if (twin) return [[spelling.row.key, twin.row.key]];
        for (const variant of variants) seen.set(variant, [...(seen.get(variant) ?? []), spelling]);
        return [];
      });
    });
}

/** Where the names do not tell the two apart, it says what does. */
function likeness(book: Rulebook, one: RowId, other: RowId): string {
  const title = titleOf(book, other);
  if (title !== titleOf(book, one)) return `Looks like “${title}”.`;
  const [own, others] = [one, other].map((id) => {
    const row = rowOf(book, id);
    return row && hintOf(book, id.section, row);
  });
  const difference = own && others && own !== others && ` This one: ${own}. The other: ${others}.`;
  return `Another has the same name.${difference || ''}`;
}

export function nearDuplicates(book: Rulebook): Finding[] {
  const named = book.sections.all.filter(({ fields }) => fields.name);
  return named.flatMap(({ name: section }) =>
    tableOf(book, section)
      .derive(lookalikes)
      .map(([key, twin]) => {
        const row = { section, key };
        const other = { section, key: twin };
        return { row, other, message: likeness(book, row, other) };
      }),
  );
}
