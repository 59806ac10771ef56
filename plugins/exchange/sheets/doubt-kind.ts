import type { SectionName } from '../../content/index.js';
import { knownFighterCategory } from '../matching/cells.js';
import type { NameIndex } from '../matching/name-index.js';
import type { SheetKind } from './batch.js';
import { isAnyFighterStat, isFighterStat, isWeaponStat } from './stat-headers.js';
import {
  holdsText,
  mostly,
  sampleOf,
  type Heading,
  type SheetTable,
  type TableRow,
} from './table.js';
import { ANY_FIGHTERS, FIGHTER_WORDS, NAME_WORDS, wordOf } from './vocabulary.js';

/** These are as often bought as equipment as they are hired. */
const ALSO_EQUIPMENT = ['EXOTIC_BEAST', 'VEHICLE', 'STASH'];

const PART_WORDS = ['profile', 'ammo', 'ammunition'];

const isRank = (text: string) => !ALSO_EQUIPMENT.includes(knownFighterCategory(text) ?? 'STASH');

export const headsFighters = (heading?: Heading) =>
  heading !== undefined && (isRank(heading.text) || ANY_FIGHTERS.test(heading.text));

/** `Name, Cost` can head fighters or profiles as well as equipment. This is the other kind, if the cells say so. */
export function otherKind(
  names: NameIndex,
  table: SheetTable,
  byHeaders: SheetKind,
): SheetKind | undefined {
  const { cells } = table.header;
  const words = cells.map(wordOf);
  const isPlain = !words.some(
    (word) => word === 'key' || (word !== 'name' && NAME_WORDS.includes(word)),
  );
  if (!isPlain) return undefined;
  const columns = [...cells.keys()];
  const named = words.includes('name')
    ? words.indexOf('name')
    : columns.find((at) => holdsText(table, at));
  const sample = sampleOf(table, named ?? -1);
  const isIn = (section: SectionName) => (name: string) => names.named(section, name).length > 0;
  const [areItems, areFighters] = [
    mostly(sample, isIn('equipment')),
    mostly(sample, isIn('fighterTypes')),
  ];
  const own = cells.filter((header) => !isWeaponStat(header));
  const hasStats = own.filter(isFighterStat).length > 1 || own.filter(isAnyFighterStat).length > 3;

  if (byHeaders === 'fighterTypes')
    return areItems && !areFighters && !hasStats ? 'equipment' : undefined;
  if (byHeaders !== 'equipment' || areItems) return undefined;
  const isUnderItem = ({ under }: TableRow) => under && isIn('equipment')(under.text);
  if (PART_WORDS.includes(words[named ?? -1] ?? '') && table.rows.every(isUnderItem))
    return 'weaponProfiles';
  const hasRanks =
    mostly(table.rows.slice(0, sample.length), ({ under }) => headsFighters(under)) ||
    ['category', 'type', 'rank', 'role'].some((word) =>
      mostly(sampleOf(table, words.indexOf(word)), isRank),
    );
  const isHeaded = FIGHTER_WORDS.includes(words[named ?? -1] ?? '');
  return hasStats || areFighters || hasRanks || isHeaded ? 'fighterTypes' : undefined;
}
