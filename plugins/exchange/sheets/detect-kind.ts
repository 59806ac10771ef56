import type { SectionName, Sections } from '../../content/index.js';
import { addedKind } from './added-kinds.js';
import type { SheetKind } from './batch.js';
import { readCost } from './cost-cell.js';
import type { SheetTable } from './find-tables.js';
import { COST_WORDS, FIGHTER_STATS, isKnownHeader, nounsOf, wordOf } from './vocabulary.js';
import { WEAPON_STAT_WORDS } from './vocabulary.js';

const SAMPLE_ROWS = 200;

export interface Clues {
  sections: Sections;
  isFighterType: (header: string) => boolean;
  /** Fighter types were chosen for the sheet to apply to. */
  forFighterTypes: boolean;
}

/** The first cells of a column that are not blank. */
export function sampleOf({ rows }: SheetTable, column: number): string[] {
  return rows.slice(0, SAMPLE_ROWS).flatMap(({ cells, is }) => (!is && cells[column]) || []);
}

/** Whether a column with an unknown header could be a fighter type's prices. */
export function holdsPrices(sections: Sections, table: SheetTable, column: number): boolean {
  const header = table.header.cells[column] ?? '';
  if (
    !wordOf(header) ||
    isKnownHeader(sections, header) ||
    WEAPON_STAT_WORDS.includes(wordOf(header))
  ) {
    return false;
  }
  const sample = sampleOf(table, column);
  return sample.filter((cell) => readCost(cell).is !== 'text').length > sample.length / 2;
}

/** The section that a sheet or its file is named after, as in `accessories.csv`. */
function namedAfter(sections: Sections, { grid }: SheetTable): SectionName | undefined {
  const word = wordOf(grid.name.replace(/^.*(, |\/)/s, '').replace(/\.\w+$/, ''));
  return sections.all.find(({ name, plural }) => [name, plural].map(wordOf).includes(word))?.name;
}

/** Tells what a table holds from its headers. The more telling ones are tried first. */
export function detectKind(table: SheetTable, clues: Clues): SheetKind {
  const { sections } = clues;
  const { cells } = table.header;
  const others = cells.filter((header) => !clues.isFighterType(header));
  const added = addedKind(sections, cells, namedAfter(sections, table));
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
  if (fighter || (names('houses') && !item && (cost || has('name', 'type')))) return 'fighterTypes';

  const isMatrix =
    others.length < cells.length ||
    (!cost && cells.filter((_, column) => holdsPrices(sections, table, column)).length > 1);
  if (isMatrix && (item || has('name') || !cells[0])) return 'priceMatrix';
  if (listed || has('equipmentlist', 'listname')) return 'equipmentListItems';
  if (names('upgrades') || (item && has('position', 'rung'))) return 'upgrades';
  if (names('accessories') || has('costexpression')) return 'accessories';
  if (has('equipment', 'weapon') && has('name')) return 'weaponProfiles';
  if (!cost && !item && !has('name')) {
    if (names('houses')) return 'houses';
    if (names('equipmentCategories')) return 'equipmentCategories';
  }
  return namedAfter(sections, table) ?? 'equipment';
}
