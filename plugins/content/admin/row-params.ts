import { costDisplay } from '../../pricing/index.js';
import type { RowParams } from '../forms/views.js';
import type { Rulebook } from '../rulebook.js';
import { SECTIONS, valueOf } from '../sections/index.js';
import type { ContentRow, RowOf, SectionName } from '../sections/index.js';
import { titleOfRow } from '../titles.js';
import { valueInWords } from '../wording.js';

type UsualCost<Row> = (row: Row, book: Rulebook) => number | string | undefined;

/** What each kind of override takes the place of. */
export const USUAL_COSTS: { [Name in SectionName]?: UsualCost<RowOf<Name>> } = {
  houseOverrides: ({ fighterType }, book) => book.fighterTypes.get(fighterType)?.baseCost,
  equipmentListItems: ({ equipment, weaponProfile }, book) =>
    (weaponProfile ? book.weaponProfiles.get(weaponProfile) : book.equipment.get(equipment))?.cost,
  equipmentListAccessories: ({ accessory }, book) => book.accessories.get(accessory)?.cost,
  equipmentListUpgrades: ({ upgrade }, book) => book.upgrades.get(upgrade)?.cost,
};

export function rowParams(book: Rulebook, section: SectionName, row: ContentRow): RowParams {
  const description = SECTIONS[section];
  const words = Object.fromEntries(
    Object.entries(description.fields)
      .filter(([name, { kind }]) => kind === 'expansionRules' || !isEmpty(valueOf(row, name)))
      .map(([name, field]) => [name, valueInWords(book, field, valueOf(row, name))]),
  );
  const usualCost = (USUAL_COSTS[section] as UsualCost<ContentRow> | undefined)?.(row, book);
  const hints = [
    words.category,
    words.cost ?? words.baseCost,
    row.status === 'retired' && 'retired',
  ];
  return {
    ...row,
    words,
    title: titleOfRow(book, section, row),
    hint: hints.filter(Boolean).join(' · '),
    usualCost: usualCost === undefined ? null : costDisplay(usualCost),
    warnings: description.warn?.(row) ?? [],
  };
}

const isEmpty = (value: unknown) =>
  value === null || value === '' || (typeof value === 'object' && Object.keys(value).length === 0);
