import type { SourceRow } from '../sheets/batch.js';
import { partName } from '../sheets/names.js';
import { wordOf } from '../sheets/vocabulary.js';
import { categoryFor } from './categories.js';
import { RowProblem } from './questions.js';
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
export function itemCells(session: ImportSession, { cells, heading }: SourceRow, cell = '') {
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
  const isAccessory =
    declared === 'accessories' || (!declared && !part && within?.isAccessories === true);
  return { item, part, within, declared, isAccessory };
}

/** Keeps the item that a row starting with a dash or a plus belongs to. */
export class ItemAbove {
  key?: string;
  #seen = false;

  /**
   * Call this before reading each row that names an item. If that row fails, its parts then get no
   * owner.
   */
  next(): void {
    this.key = undefined;
    this.#seen = true;
  }

  require({ names }: ImportSession): string {
    if (this.key && names.row('equipment', this.key)) return this.key;
    throw new RowProblem(
      this.#seen
        ? 'This belongs to the item above, which is not being imported as equipment.'
        : 'This belongs to the item above, and there is none.',
    );
  }
}
