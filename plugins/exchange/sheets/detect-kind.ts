import type { SectionName, Sections } from '../../content/index.js';
import { knownFighterCategory } from '../matching/cells.js';
import { addedKind } from './added-kinds.js';
import type { SheetKind } from './batch.js';
import { amountIn, readCost } from './cost-cell.js';
import { sheetNameIn } from './habits.js';
import { isWeaponStat } from './stat-headers.js';
import { holdsText, mostly, sampleOf, type SheetTable } from './table.js';
import {
  COST_WORDS,
  FIGHTER_STATS,
  isDiceHeader,
  isKnownHeader,
  isOtherPrice,
  mentionsCost,
  nounsOf,
  wordOf,
} from './vocabulary.js';

/** Several of these are versions of one price, and not the prices of several fighter types. */
const KIND_OF_PRICE = /^(old|new|previous|current|unit|total|buy|sell|resale)\b/i;

export interface Clues {
  sections: Sections;
  /** A fighter type, or a shared list, whose prices a column could hold. */
  isBuyer: (header: string) => boolean;
  /** Fighter types were chosen for the sheet to apply to. */
  forFighterTypes: boolean;
}

/** A letter over tens is short for a house or a fighter type: no strength or damage is so high. */
function hasStatLine(table: SheetTable): boolean {
  const holdsTens = (column: number) =>
    mostly(
      sampleOf(table, column).flatMap((cell) => amountIn(cell) ?? []),
      (amount) => amount >= 10,
    );
  const stats = table.header.cells.filter(
    (header, column) => isWeaponStat(header) && (header.length > 1 || !holdsTens(column)),
  );
  return stats.length > 1;
}

/** Whether a column with an unknown header could be a fighter type's prices. */
export function holdsPrices(sections: Sections, table: SheetTable, column: number): boolean {
  const header = table.header.cells[column] ?? '';
  // One letter by itself, such as D, may well be short for a house or a fighter type.
  const isStat = isWeaponStat(header) && (header.length > 1 || hasStatLine(table));
  const isOther = isKnownHeader(sections, header) || isStat || isDiceHeader(header);
  if (!wordOf(header) || isOther) return false;
  return mostly(sampleOf(table, column), (cell) => readCost(cell).is !== 'text');
}

/** Whether fighter types stand across the top, and items down the side. */
function isMatrix(
  table: SheetTable,
  clues: Clues,
  has: { cost: boolean; names: boolean },
): boolean {
  const { cells } = table.header;
  const [corner = ''] = cells;
  const prices = cells.filter((_, column) => holdsPrices(clues.sections, table, column));
  const hasTypes = cells.some(clues.isBuyer);
  const isStatLine = hasStatLine(table) && !prices.some(knownFighterCategory);
  const isOnePrice =
    prices.every((header) => KIND_OF_PRICE.test(header)) ||
    (prices.every(mentionsCost) && prices.some(isOtherPrice));
  if (!hasTypes && (has.cost || prices.length < 2 || isStatLine || isOnePrice)) return false;
  if (has.names || !corner) return true;
  // Under any other corner, only the columns can show that it is a matrix.
  const isFree = !isKnownHeader(clues.sections, corner) && holdsText(table, 0);
  return isFree && (hasTypes || prices.some(knownFighterCategory));
}

/** The section that a sheet or its file is named after, as in `accessories.csv`. */
function namedAfter(sections: Sections, { grid }: SheetTable): SectionName | undefined {
  const word = wordOf(sheetNameIn(grid.name));
  return sections.all.find(({ name, plural, sheetName = plural }) =>
    [name, sheetName].map(wordOf).includes(word),
  )?.name;
}

/** Tells what a table holds from its headers. The more telling ones are tried first. */
export function detectKind(table: SheetTable, clues: Clues): SheetKind {
  const { sections } = clues;
  const { cells } = table.header;
  const others = cells.filter((header) => !clues.isBuyer(header));
  const added = addedKind(sections, table, namedAfter(sections, table));
  if (added) return added;
  const present = new Set(others.map(wordOf));
  const has = (...words: string[]) => words.some((word) => present.has(word));
  const names = (section: SectionName) => has(...nounsOf(sections.get(section)));
  const [cost, item, fighter] = [has(...COST_WORDS), names('equipment'), names('fighterTypes')];
  const statLine = FIGHTER_STATS.filter(({ words }) => has(...words)).length > 4;
  const listed = fighter || clues.forFighterTypes;

  if (has('comeswith', 'linkedequipment')) return 'equipmentLinks';
  if (names('sharedLists') && !fighter) return cost || item ? 'sharedListEntries' : 'sharedLists';
  if (has('brings')) return 'equipmentFighters';
  if (!cost && has('rules') && has('items')) return 'expansions';
  if (!cost && has('values')) return 'attributes';
  if (statLine || has('stash', 'defaultassignment', 'defaultequipment')) return 'fighterTypes';
  if (fighter && item && !cost && has('weaponprofiles', 'accessories', 'quantity', 'qty')) {
    return 'defaultAssignments';
  }
  if (listed && names('upgrades')) return 'equipmentListUpgrades';
  if (listed && names('accessories')) return 'equipmentListAccessories';
  if (has('collection') || (fighter && (item || has('name')))) return 'equipmentListItems';
  if (fighter && names('houses') && !has('category', 'basecost')) return 'houseOverrides';
  if (
    fighter ||
    (names('houses') && !item && !names('accessories') && (cost || has('name', 'type')))
  )
    return 'fighterTypes';

  const named = item || has('name');
  if (isMatrix(table, clues, { cost, names: named })) return 'priceMatrix';
  const isTitled = has('equipmentlist', 'listname') || (has('title', 'list') && named && cost);
  if (listed || isTitled) return 'equipmentListItems';
  if (names('upgrades') || (item && has('position', 'rung'))) return 'upgrades';
  if (names('accessories') || has('costexpression')) return 'accessories';
  if (has('equipment', 'weapon') && has('name')) return 'weaponProfiles';
  if (!cost && !item && !has('name')) {
    if (names('houses')) return 'houses';
    if (names('equipmentCategories')) return 'equipmentCategories';
  }
  return namedAfter(sections, table) ?? 'equipment';
}
