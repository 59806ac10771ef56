import { valueOf, type ContentRow, type SectionName } from '../../content/index.js';
import type { Batch, SourceRow } from '../sheets/batch.js';
import { readCost } from '../sheets/cost-cell.js';
import { putEquipment } from './equipment-rows.js';
import { existingRow } from './existing-row.js';
import { fighterTypesOfList } from './fighter-types.js';
import { likenessOfItem, likenessOfRow } from './likeness.js';
import type { NamedLists } from './named-lists.js';
import { Outline, type Placed } from './outline.js';
import { putRow, referencesIn, type Given } from './put-row.js';
import { inColumn, RowProblem } from './questions.js';
import { candidates, resolve, type Search } from './references.js';
import type { ImportSession } from './session.js';

/** Something that can be on a list: the section of its list rows, and their references to it. */
export interface Listable {
  section: SectionName;
  known: Record<string, string | null>;
}

const NO_THING = { equipment: null, weaponProfile: null, accessory: null, upgrade: null };

/** Stages an override. A dash means that there is none, so an existing one is removed. */
export function putOverride(session: ImportSession, section: SectionName, given: Given): void {
  const known = referencesIn(session, section, given);
  if (readCost(given.cells.cost ?? '').is !== 'dash') {
    return void putRow(session, section, { ...given, known });
  }
  session.use('cost');
  const stored = existingRow(session, section, { references: known });
  // A retired row is already not in force, and is kept for its history.
  if (stored?.status === 'active') session.stage(section, stored.key, null, {});
}

/** Whose price a row or a column gives. */
export type Buyer = { fighterType: string } | { list: string };

export function putListPrice(
  session: ImportSession,
  buyer: Buyer,
  { section, known }: Listable,
  cells: Given['cells'],
): void {
  if ('list' in buyer)
    putOverride(session, 'sharedListEntries', {
      cells,
      known: { ...NO_THING, ...known, ...buyer },
    });
  else putOverride(session, section, { cells, known: { ...known, ...buyer } });
}

/** Finds what each row of a list or a matrix prices. What the catalogue lacks can be added to it. */
export function listableFinder(session: ImportSession, outline: Outline) {
  return (placed: Placed, price: string | undefined): Listable => {
    const { item, part, within, declared, isAccessory } = placed;
    const added = (row: ContentRow) => {
      session.note(`“${String(valueOf(row, 'name'))}” is added to the catalogue, at this price.`);
      return row;
    };
    // A list's price reaches the catalogue only with a new row, and never changes a stored one.
    const fresh = (name: string) => ({ cells: { name, cost: price }, isNew: true });
    const missingRow = (section: SectionName, cell: string, owner?: string): Search['missing'] => ({
      add: () =>
        added(
          putRow(session, section, { ...fresh(cell), known: owner ? { equipment: owner } : {} }),
        ),
      alike: (name) => likenessOfRow(session, section, { name, cost: price, owner }),
    });
    const missingItem = (cell: string): Search['missing'] => ({
      add: () => added(putEquipment(session, fresh(cell), within)),
      alike: (name) => likenessOfItem(session, { name, category: within?.text ?? '', cost: price }),
    });
    const exists = (section: SectionName, name: string, owner?: string) =>
      candidates(session, section, name, owner).length > 0;
    if (!item && !part) throw new RowProblem('This row names no item.', 'equipment');

    let { owner = '' } = placed;
    if (item) {
      const onlyAccessory =
        !declared && !part && !exists('equipment', item) && exists('accessories', item);
      const wantsAccessory =
        isAccessory &&
        (declared !== undefined || exists('accessories', item) || !exists('equipment', item));
      if (wantsAccessory || onlyAccessory) {
        const missing = missingRow('accessories', item);
        const { key } = inColumn('equipment', () =>
          resolve(session, 'accessories', item, { missing }),
        );
        return { section: 'equipmentListAccessories', known: { accessory: key } };
      }
      const missing = part ? undefined : missingItem(item);
      owner = inColumn('equipment', () =>
        resolve(session, 'equipment', item, { owner: within?.key, missing }),
      ).key;
      outline.isEquipment(owner);
    }
    const equipment = { equipment: owner };
    if (!part)
      return { section: 'equipmentListItems', known: { ...equipment, weaponProfile: null } };

    const onlyUpgrade =
      !declared && !exists('weaponProfiles', part, owner) && exists('upgrades', part, owner);
    if (declared === 'upgrades' || onlyUpgrade) {
      const { key } = resolve(session, 'upgrades', part, { owner });
      return { section: 'equipmentListUpgrades', known: { upgrade: key } };
    }
    const missing = missingRow('weaponProfiles', part, owner);
    const { key } = inColumn(item ? 'weaponProfile' : 'equipment', () =>
      resolve(session, 'weaponProfiles', part, { owner, missing }),
    );
    return { section: 'equipmentListItems', known: { ...equipment, weaponProfile: key } };
  };
}

/** Reads overrides of any kind, each row for one fighter type, for several or for a shared list. */
export function listReader(
  session: ImportSession,
  batch: Batch,
  section: SectionName,
  lists: NamedLists,
) {
  const outline = new Outline(session, batch, 'equipment');
  const findThing = listableFinder(session, outline);

  function put({ cells, listSign }: SourceRow, thing: Listable) {
    if (listSign) session.use('listOwner');
    const list = cells.fighterType ? undefined : lists.keyFor(cells);
    if (list) return putListPrice(session, { list }, thing, cells);
    const own = { cells: { fighterType: cells.fighterType, house: cells.house } };
    const fighterTypes = cells.fighterType
      ? [String(referencesIn(session, section, own).fighterType)]
      : fighterTypesOfList(session, listSign, batch.place);
    for (const fighterType of fighterTypes) putListPrice(session, { fighterType }, thing, cells);
  }

  if (section !== 'equipmentListItems')
    return (row: SourceRow) => session.attempt(batch, row, () => put(row, { section, known: {} }));
  return (row: SourceRow) =>
    outline.attempt(row, (placed) => {
      // Whose list it is comes first, since the answer may be that it is none.
      if (row.listSign && !row.cells.list) fighterTypesOfList(session, row.listSign, batch.place);
      put(placed.row, findThing(placed, placed.row.cells.cost));
    });
}
