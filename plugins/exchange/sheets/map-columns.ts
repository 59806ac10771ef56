import { fields, tableOf, valueOf, type Rulebook, type Sections } from '../../content/index.js';
import type { SheetKind } from './batch.js';
import { holdsPrices, sampleOf, type Clues } from './detect-kind.js';
import { readText } from './exact-cell.js';
import type { SheetTable } from './find-tables.js';
import {
  columnsOf,
  FIGHTER_STATS,
  isStatHeader,
  STAT_PREFIX,
  WEAPON_STAT_WORDS,
  wordOf,
} from './vocabulary.js';

export const IGNORE = 'ignore';
/** Any number of columns can have these two roles. */
export const STAT = 'stat';
export const PRICES = 'prices';

/** The section whose stat line a kind of sheet can fill. A weapon's is that of its profile. */
const STAT_OWNERS: Partial<Record<SheetKind, 'fighterTypes' | 'weaponProfiles'>> = {
  fighterTypes: 'fighterTypes',
  weaponProfiles: 'weaponProfiles',
  equipment: 'weaponProfiles',
};

/** The roles that a column of this kind of sheet can be given, with their labels. */
export function rolesOf(sections: Sections, kind: SheetKind): Map<string, string> {
  const roles = new Map<string, string>();
  for (const { role, label } of columnsOf(sections, kind))
    if (!roles.has(role)) roles.set(role, label);
  if (STAT_OWNERS[kind]) roles.set(STAT, 'A stat');
  if (kind === 'priceMatrix') roles.set(PRICES, 'A fighter type’s prices');
  return roles.set(IGNORE, 'Ignore');
}

export const statName = (header: string) =>
  isStatHeader(header) ? readText(header.slice(STAT_PREFIX.length).trim()) : header;

function statWords(kind: SheetKind, book: Rulebook): Set<string> {
  const owner = STAT_OWNERS[kind];
  if (!owner) return new Set();
  const inUse = [...tableOf(book, owner)].flatMap((row) =>
    Object.keys(valueOf(row, 'stats') ?? {}),
  );
  const usual =
    owner === 'fighterTypes' ? FIGHTER_STATS.flatMap(({ words }) => words) : WEAPON_STAT_WORDS;
  return new Set([...usual, ...[...new Set(inUse)].map(wordOf)]);
}

/** A known header may stand over an unrelated column. Its cells show when it does. */
function isUnrelated(
  kind: SheetKind,
  role: string,
  word: string,
  sample: readonly string[],
): boolean {
  if (sample.length === 0) return false;
  if (word === 'id') return sample.every((cell) => /^\d+$/.test(cell));
  const choices = kind !== 'priceMatrix' && role === 'status' && fields.provenance.status.choices;
  return choices ? !sample.some((cell) => Object.hasOwn(choices, cell.toLowerCase())) : false;
}

/** The role of each column. `chosen` holds those that the user gave, which stand. */
export function mapColumns(
  table: SheetTable,
  kind: SheetKind,
  chosen: readonly (string | undefined)[],
  { book, isFighterType }: Pick<Clues, 'isFighterType'> & { book: Rulebook },
): string[] {
  const headers = table.header.cells;
  const roles = headers.map((header, column) => {
    if (STAT_OWNERS[kind] && isStatHeader(header)) return chosen[column] ?? STAT;
    return chosen[column] ?? (kind === 'priceMatrix' && isFighterType(header) ? PRICES : '');
  });
  const words = headers.map(wordOf);
  const claim = (role: string, fits: (column: number) => boolean) => {
    const column = roles.findIndex((taken, index) => !taken && fits(index));
    if (column >= 0 && !roles.includes(role)) roles[column] = role;
  };

  // A column's own label beats another's synonym, so the words are tried rank by rank.
  const columns = columnsOf(book.sections, kind);
  for (let rank = 0; columns.some((column) => rank < column.words.length); rank += 1) {
    for (const { role, words: known } of columns) {
      const word = known[rank];
      if (!word) continue;
      claim(
        role,
        (at) => words[at] === word && !isUnrelated(kind, role, word, sampleOf(table, at)),
      );
    }
  }
  // The corner of a matrix is often left empty.
  if (kind === 'priceMatrix') claim('equipment', (column) => column === 0);

  const stats = statWords(kind, book);
  return roles.map((role, column) => {
    if (role) return role;
    if (stats.has(words[column] ?? '')) return STAT;
    return kind === 'priceMatrix' && holdsPrices(book.sections, table, column) ? PRICES : IGNORE;
  });
}
