import { keyText } from '../../../server/index.js';
import { fields, tableOf, valueOf, type Rulebook, type Sections } from '../../content/index.js';
import type { SheetKind } from './batch.js';
import { holdsPrices, type Clues } from './detect-kind.js';
import { readText } from './exact-cell.js';
import { continuesStats, isAnyFighterStat, isWeaponStat } from './stat-headers.js';
import { mostly, sampleOf, type SheetTable } from './table.js';
import { columnsOf, isStatHeader, LAST_RESORTS, STAT_PREFIX, wordOf } from './vocabulary.js';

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

/** Tells the headers of the usual stats, and of those that the rulebook uses. */
function statTest(kind: SheetKind, book: Rulebook): (header: string) => boolean {
  const owner = STAT_OWNERS[kind];
  if (!owner) return () => false;
  const names = [...tableOf(book, owner)].flatMap((row) =>
    Object.keys(valueOf(row, 'stats') ?? {}),
  );
  const inUse = new Set([...new Set(names)].map(wordOf));
  const isUsual = owner === 'fighterTypes' ? isAnyFighterStat : isWeaponStat;
  return (header) => isUsual(header) || inUse.has(wordOf(header));
}

/** A known header may stand over an unrelated column. Its cells show when it does. */
function isUnrelated(
  kind: SheetKind,
  role: string,
  word: string,
  sample: readonly string[],
): boolean {
  if (sample.length === 0) return false;
  if (word === 'id') {
    const isNoKey = (cell: string) => !keyText().safeParse(cell).success;
    return sample.every((cell) => /^\d+$/.test(cell)) || mostly(sample, isNoKey);
  }
  const choices = kind !== 'priceMatrix' && role === 'status' && fields.provenance.status.choices;
  return choices ? !sample.some((cell) => Object.hasOwn(choices, cell.toLowerCase())) : false;
}

/** The role of each column. `chosen` holds those that the user gave, which stand. */
export function mapColumns(
  table: SheetTable,
  kind: SheetKind,
  chosen: readonly (string | undefined)[],
  { book, isBuyer }: Pick<Clues, 'isBuyer'> & { book: Rulebook },
): string[] {
  const headers = table.header.cells;
  const roles = headers.map((header, column) => {
    if (STAT_OWNERS[kind] && isStatHeader(header)) return chosen[column] ?? STAT;
    return chosen[column] ?? (kind === 'priceMatrix' && isBuyer(header) ? PRICES : '');
  });
  const words = headers.map(wordOf);
  const claim = (role: string, fits: (column: number) => boolean) => {
    const column = roles.findIndex((taken, index) => !taken && fits(index));
    if (column >= 0 && !roles.includes(role)) roles[column] = role;
  };

  // Beside a profile, a name is the weapon's.
  const hasOnly = (word: string) =>
    words.includes(word) && !words.includes('equipment') && !words.includes('weapon');
  if (kind === 'weaponProfiles' && hasOnly('name') && hasOnly('profile'))
    claim('equipment', (at) => words[at] === 'name');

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
  for (const [word, role] of LAST_RESORTS[kind] ?? []) claim(role, (at) => words[at] === word);
  // The corner of a matrix is often left empty.
  if (kind === 'priceMatrix') claim('equipment', (column) => column === 0);

  const isStat = statTest(kind, book);
  const stats = [...headers.keys()].filter((at) => !roles[at] && isStat(headers[at] ?? ''));
  return roles.map((role, column) => {
    if (role) return role;
    if (stats.includes(column) || continuesStats(table, stats, column)) return STAT;
    return kind === 'priceMatrix' && holdsPrices(book.sections, table, column) ? PRICES : IGNORE;
  });
}
