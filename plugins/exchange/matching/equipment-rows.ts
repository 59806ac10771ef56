import type { ContentRow } from '../../content/index.js';
import type { Batch, SourceRow } from '../sheets/batch.js';
import { readCost } from '../sheets/cost-cell.js';
import { categoryFor, DEFAULT_CATEGORY } from './categories.js';
import { Outline, type Placed } from './outline.js';
import { putRow, type Given } from './put-row.js';
import { inColumn, requireOption } from './questions.js';
import { resolve } from './references.js';
import type { ImportSession } from './session.js';

type Category = ReturnType<typeof categoryFor> | undefined;

export function putEquipment(
  session: ImportSession,
  { cells, isNew }: Pick<Given, 'cells' | 'isNew'>,
  within: Category,
): ContentRow {
  // A category is added only for an item that goes into it. Only a key can move one there.
  const category = cells.key ? within?.add() : within?.key;
  return putRow(session, 'equipment', {
    cells: { ...cells, category: undefined },
    isNew,
    category: within?.text,
    known: category ? { category } : undefined,
    fallback: (values) =>
      values.category ? {} : { category: (within ?? categoryFor(session, DEFAULT_CATEGORY)).add() },
  });
}

const FREE = [{ value: '0', label: 'Nothing: they come with the weapon' }];

/** A sheet of stat lines lists every way to fire a weapon, and only what is bought has a price. */
function costOfFiringMode(session: ImportSession): number {
  const text = 'Some new profiles have a stat line and no cost. What do they cost?';
  return Number(
    requireOption(FREE, session.guess({ id: 'cost:profiles', text, options: FREE, assumed: '0' })),
  );
}

/** A standard profile is free by definition, so its cost may be left blank or be a dash. */
export function putProfile(session: ImportSession, given: Given): ContentRow {
  const { name: own = '', subProfile, cost } = given.cells;
  const name = own && subProfile ? `${own} (${subProfile})` : own || subProfile;
  if (subProfile) for (const role of ['name', 'subProfile']) session.use(role);
  const cells = subProfile ? { ...given.cells, name } : given.cells;
  const isUnpriced = ['blank', 'dash'].includes(readCost(cost ?? '').is);
  const isAnswered = isUnpriced && session.questions.answers.get(`cost:${cost}`) !== undefined;
  const isFiringMode = !isAnswered && given.stats?.some(([, cell]) => cell);
  if (!isUnpriced || (name && !isFiringMode))
    return putRow(session, 'weaponProfiles', { ...given, cells });
  session.use('cost');
  const fallback = () => ({ cost: name ? costOfFiringMode(session) : 0 });
  return putRow(session, 'weaponProfiles', {
    ...given,
    cells: { ...cells, cost: undefined },
    fallback,
  });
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
  const outline = new Outline(session, batch, 'name');
  const putUpgrade = upgradeWriter(session);

  function putPart({ row, item, part, within, declared, owner }: Placed) {
    const equipment =
      owner ??
      inColumn('name', () => resolve(session, 'equipment', item, { owner: within?.key }).key);
    if (item) outline.isEquipment(equipment);
    const given = { cells: { ...row.cells, name: part }, stats: row.stats, known: { equipment } };
    return declared === 'upgrades' ? putUpgrade(given) : putProfile(session, given);
  }

  function read(placed: Placed) {
    const { row, item, part, within, declared, isAccessory } = placed;
    const { cells, stats } = row;
    if (row.listSign) session.use('listOwner');
    if (isAccessory) return void putRow(session, 'accessories', { cells });
    const isPart = declared ? declared !== 'equipment' : Boolean(part || cells.subProfile);
    if (isPart || placed.owner) return void putPart(placed);

    const { key } = putEquipment(
      session,
      { cells: item && item !== cells.name ? { ...cells, name: item } : cells },
      within,
    );
    if (part || stats?.some(([, cell]) => cell)) {
      // The weapon's own row gives its first profile, which its price includes, and that one's traits.
      putRow(session, 'weaponProfiles', {
        cells: { name: part, ...(cells.traits && { traits: cells.traits }) },
        stats,
        known: { equipment: key },
        fallback: () => ({ cost: 0 }),
      });
    }
    outline.isEquipment(key);
  }

  return (row: SourceRow) => outline.attempt(row, read);
}
