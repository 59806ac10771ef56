import type { SourceRow } from '../sheets/batch.js';
import { partName } from '../sheets/names.js';
import { wordOf } from '../sheets/vocabulary.js';
import { categoryFor } from './categories.js';
import type { ImportSession } from './session.js';

const ASSIGNABLES = [
  ['profile', 'weaponProfiles'],
  ['accessor', 'accessories'],
  ['upgrade', 'upgrades'],
  ['weapon', 'equipment'],
  ['wargear', 'equipment'],
  ['equipment', 'equipment'],
] as const;

/**
 * What a row of a catalogue, a list or a matrix names: an item, a part of an item, or with no
 * `item` a part of the one above.
 */
export function itemCells(session: ImportSession, row: SourceRow, role: string) {
  const { cells, heading } = row;
  const cell = cells[role] ?? '';
  const category = cells.category || heading;
  const within = category ? categoryFor(session, category) : undefined;
  const word = cells.assignable && wordOf(cells.assignable);
  const declared = word ? ASSIGNABLES.find(([start]) => word.includes(start))?.[1] : undefined;
  const isStored = () => session.names.named('equipment', cell).length > 0;

  const marked = cells.key && !declared ? undefined : partName(cell);
  let [item, part] = [cell, cells.weaponProfile ?? ''];
  if (!item) part = partName(part) ?? part;
  if (!part && marked !== undefined && declared !== 'accessories' && !isStored())
    [item, part] = ['', marked];
  else if (!part && declared === 'weaponProfiles' && !isStored()) [item, part] = ['', cell];
  for (const read of [role, 'category', 'weaponProfile']) session.use(read);
  if (declared) session.use('assignable');
  const isAccessory =
    declared === 'accessories' || (!declared && !part && within?.isAccessories === true);
  return { row, item, part, within, declared, isAccessory };
}

export type ItemCells = ReturnType<typeof itemCells>;
