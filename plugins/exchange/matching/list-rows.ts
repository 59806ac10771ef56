import { valueOf, type ContentRow, type SectionName } from '../../content/index.js';
import type { Batch, SourceRow } from '../sheets/batch.js';
import { readCost } from '../sheets/cost-cell.js';
import { putEquipment } from './equipment-rows.js';
import { existingRow } from './existing-row.js';
import { ItemAbove, itemCells } from './item-cells.js';
import { putRow, referencesIn, type Given } from './put-row.js';
import { inColumn, RowProblem } from './questions.js';
import { candidates, resolve } from './references.js';
import type { ImportSession } from './session.js';

/** Something that can be on a list: the section of its list rows, and their references to it. */
export interface Listable {
  section: SectionName;
  known: Record<string, string | null>;
}

/** Stages an override. A dash means that there is none, so an existing one is removed. */
export function putOverride(session: ImportSession, section: SectionName, given: Given): void {
  const known = referencesIn(session, section, given);
  if (readCost(given.cells.cost ?? '').is !== 'dash') {
    return void putRow(session, section, { ...given, known });
  }
  const stored = existingRow(session, section, { references: known });
  // A retired row is already not in force, and is kept for its history.
  if (stored?.status === 'active') session.stage(section, stored.key, null, {});
}

/** Finds what each row of a list or a matrix prices. What the catalogue lacks can be added to it. */
export function listableFinder(session: ImportSession) {
  const above = new ItemAbove();

  return (row: SourceRow, price: string | undefined): Listable => {
    const { item, part, within, declared, isAccessory } = itemCells(
      session,
      row,
      row.cells.equipment,
    );
    const added = (row: ContentRow) => {
      session.note(`“${String(valueOf(row, 'name'))}” is added to the catalogue, at this price.`);
      return row;
    };
    const adding =
      (section: SectionName, name: string, known = {}) =>
      () =>
        added(putRow(session, section, { cells: { name, cost: price }, known }));
    const exists = (section: SectionName, name: string, owner?: string) =>
      candidates(session, section, name, owner).length > 0;
    if (!item && !part) throw new RowProblem('This row names no item.', 'equipment');

    if (item) {
      above.next();
      const onlyAccessory =
        !declared && !part && !exists('equipment', item) && exists('accessories', item);
      const wantsAccessory =
        isAccessory &&
        (declared !== undefined || exists('accessories', item) || !exists('equipment', item));
      if (wantsAccessory || onlyAccessory) {
        const add = adding('accessories', item);
        const { key } = inColumn('equipment', () => resolve(session, 'accessories', item, { add }));
        return { section: 'equipmentListAccessories', known: { accessory: key } };
      }
      const add = part
        ? undefined
        : () => added(putEquipment(session, { name: item, cost: price }, within));
      above.key = inColumn('equipment', () =>
        resolve(session, 'equipment', item, { owner: within?.key, add }),
      ).key;
    }
    const owner = above.require(session);
    const equipment = { equipment: owner };
    if (!part)
      return { section: 'equipmentListItems', known: { ...equipment, weaponProfile: null } };

    const onlyUpgrade =
      !declared && !exists('weaponProfiles', part, owner) && exists('upgrades', part, owner);
    if (declared === 'upgrades' || onlyUpgrade) {
      const { key } = resolve(session, 'upgrades', part, { owner });
      return { section: 'equipmentListUpgrades', known: { upgrade: key } };
    }
    const add = adding('weaponProfiles', part, equipment);
    const { key } = inColumn(item ? 'weaponProfile' : 'equipment', () =>
      resolve(session, 'weaponProfiles', part, { owner, add }),
    );
    return { section: 'equipmentListItems', known: { ...equipment, weaponProfile: key } };
  };
}

/** Reads overrides of any kind, each row for one fighter type or for several. */
export function listReader(
  session: ImportSession,
  batch: Batch,
  section: SectionName,
  sharersOf: (row: SourceRow) => readonly string[],
) {
  const findThing = listableFinder(session);
  const isMixed = 'weaponProfile' in session.book.sections.get(section).fields;
  return (row: SourceRow) =>
    session.attempt(batch, row, () => {
      const { cells } = row;
      const thing = isMixed ? findThing(row, cells.cost) : { section, known: {} };
      const own = { cells: { fighterType: cells.fighterType, house: cells.house } };
      const fighterTypes = cells.fighterType
        ? [referencesIn(session, section, own).fighterType]
        : sharersOf(row);
      for (const fighterType of fighterTypes) {
        putOverride(session, thing.section, { cells, known: { ...thing.known, fighterType } });
      }
    });
}
