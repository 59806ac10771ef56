import { mostly, sampleOf, type SheetTable } from './table.js';
import { FIGHTER_STATS, OTHER_STAT_WORDS, WEAPON_STAT_WORDS, wordOf } from './vocabulary.js';

const REACH = '(s|sh|shrt|short|l|lg|lng|long|min|max)';
const RANGED = '(rg|rng|range|ac|acc|accuracy|hit|tohit)';
/** `Rg S`, `shrt_rng` and `Accuracy long`. */
const RANGED_STAT = new RegExp(`^(${REACH}${RANGED}|${RANGED}${REACH}?)$`);
/** `8"`, `4+`, `+1`, `S+2` and `D3` are never prices. */
const STAT_VALUE = /^(\d+ ?["”″+]|[+-]\d|S([+-]\d)?|\d?D\d|[ET])$/;

export const isWeaponStat = (header: string) =>
  WEAPON_STAT_WORDS.includes(wordOf(header)) || RANGED_STAT.test(wordOf(header));

export const isFighterStat = (header: string) =>
  FIGHTER_STATS.some(({ words }) => words.includes(wordOf(header)));

export const isAnyFighterStat = (header: string) =>
  isFighterStat(header) || OTHER_STAT_WORDS.includes(wordOf(header));

/** Whether a column with an unknown header is a part of the stat line that it stands in or beside. */
export function continuesStats(table: SheetTable, stats: readonly number[], column: number) {
  const [first = 0, last = 0] = [stats[0], stats.at(-1)];
  if (stats.length < 2 || !table.header.cells[column]) return false;
  const sample = sampleOf(table, column);
  if (column > first && column < last) return mostly(sample, (cell) => cell.length <= 5);
  const isBeside = column === first - 1 || column === last + 1;
  return (
    isBeside &&
    sample.some((cell) => STAT_VALUE.test(cell)) &&
    mostly(sample, (cell) => cell.length <= 3 && !/^\+?\d\d+$/.test(cell))
  );
}
