import type { SourceRow } from '../sheets/batch.js';
import { partName } from '../sheets/names.js';
import { wordOf } from '../sheets/vocabulary.js';
import { categoryFor } from './categories.js';
import { requireOption } from './questions.js';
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

const FULL_NAME = /^(.+?)(?: \((.+)\)|(?::| \p{Pd}) (.+))$/u;

const FULL_NAMES = [
  { value: 'profile', label: 'That weapon’s profile' },
  { value: 'item', label: 'An item of its own' },
];

/** `Rifle (Slugs)` and `Rifle: Slugs` are likely the stored profile, if no item has such a name. */
export function splitFullName(session: ImportSession, named: ItemCells): ItemCells {
  const { names, place } = session;
  const [, item = '', bracketed, after] = FULL_NAME.exec(named.item.slice(0, 200)) ?? [];
  const part = bracketed ?? after;
  if (!part || named.isAccessory || names.find('equipment', named.item).length > 0) return named;
  const isStored = names
    .named('equipment', item)
    .some(({ key }) => names.owned('weaponProfiles', { equipment: key }, part).length > 0);
  if (!isStored) return named;
  const answer = session.guess({
    id: 'fullNames',
    text: `Some rows name a weapon with one of its profiles, as “${named.item}” in ${place} does. What are they?`,
    options: FULL_NAMES,
    assumed: 'profile',
  });
  return requireOption(FULL_NAMES, answer) === 'profile' ? { ...named, item, part } : named;
}
