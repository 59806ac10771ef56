import type { ContentRow } from '../../content/index.js';
import type { Batch, SourceRow } from '../sheets/batch.js';
import { readCost } from '../sheets/cost-cell.js';
import { categoryFor, DEFAULT_CATEGORY } from './categories.js';
import { ItemAbove, itemCells } from './item-cells.js';
import { putRow, type Given } from './put-row.js';
import { inColumn } from './questions.js';
import { resolve } from './references.js';
import type { ImportSession } from './session.js';

type Category = ReturnType<typeof categoryFor> | undefined;

export function putEquipment(
  session: ImportSession,
  cells: Given['cells'],
  within: Category,
): ContentRow {
  // A category is added only for an item that goes into it. Only a key can move one there.
  const category = cells.key ? within?.add() : within?.key;
  return putRow(session, 'equipment', {
    cells: { ...cells, category: undefined },
    category: within?.text,
    known: category ? { category } : undefined,
    fallback: (values) =>
      values.category ? {} : { category: (within ?? categoryFor(session, DEFAULT_CATEGORY)).add() },
  });
}

/** A standard profile is free by definition, so its cost may be left blank or be a dash. */
export function putProfile(session: ImportSession, given: Given): ContentRow {
  const { name = '', cost = '' } = given.cells;
  const isFree = !name && ['blank', 'dash'].includes(readCost(cost).is);
  if (!isFree) return putRow(session, 'weaponProfiles', given);
  const cells = { ...given.cells, cost: undefined };
  return putRow(session, 'weaponProfiles', { ...given, cells, fallback: () => ({ cost: 0 }) });
}

/** Upgrades without a position stand in the order of the sheet. */
export function upgradeWriter(session: ImportSession) {
  const counts = new Map<unknown, number>();
  return (given: Given): ContentRow =>
    putRow(session, 'upgrades', {
      ...given,
      fallback({ equipment }) {
        const rungs = session.book.upgrades.where('equipment', equipment as string);
        const position =
          (counts.get(equipment) ?? Math.max(0, ...rungs.map((rung) => rung.position))) + 1;
        counts.set(equipment, position);
        return { position };
      },
    });
}

/** Reads a catalogue, whose rows may also be profiles, upgrades and accessories. */
export function equipmentReader(session: ImportSession, batch: Batch) {
  const above = new ItemAbove();
  const putUpgrade = upgradeWriter(session);

  function read(row: SourceRow) {
    const { cells, stats } = row;
    const { item, part, within, declared, isAccessory } = itemCells(session, row, cells.name);
    const isPart = declared
      ? declared === 'weaponProfiles' || declared === 'upgrades'
      : Boolean(part);
    if (item || !isPart) above.next();
    if (isAccessory) return void putRow(session, 'accessories', { cells });

    if (isPart) {
      if (item)
        above.key = inColumn(
          'name',
          () => resolve(session, 'equipment', item, { owner: within?.key }).key,
        );
      const given = {
        cells: { ...cells, name: part },
        stats,
        known: { equipment: above.require(session) },
      };
      return void (declared === 'upgrades' ? putUpgrade(given) : putProfile(session, given));
    }
    const { key } = putEquipment(session, cells, within);
    if (part || stats?.some(([, cell]) => cell)) {
      // The weapon's own row gives its first profile, which its price includes.
      const known = { equipment: key };
      putRow(session, 'weaponProfiles', {
        cells: { name: part },
        stats,
        known,
        fallback: () => ({ cost: 0 }),
      });
    }
    above.key = key;
  }

  return (row: SourceRow) => {
    if (row.fault) above.next();
    session.attempt(batch, row, () => read(row));
  };
}
