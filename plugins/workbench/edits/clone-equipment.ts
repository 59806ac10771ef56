import { z } from 'zod';
import type { Table } from '../../../server/collections.js';
import { fold, InvalidInput, keyText, nameText } from '../../../server/index.js';
import type { ContentRow, Rulebook } from '../../content/index.js';
import { ownListSection, thingKey, type Thing } from '../../pricing/index.js';
import { active, defineEdit, keyMaker, requireChosen, type WantedRow } from './edit.js';

/** The rows that put a copy on the lists that its original is on, own and shared. */
function listedAs(book: Rulebook, original: Thing, copy: Thing): WantedRow[] {
  const field = original.upgrade ? 'upgrade' : 'equipment';
  return ([ownListSection(original), 'sharedListEntries'] as const).flatMap((section) =>
    active((book[section] as Table<ContentRow & Thing>).where(field, original[field]))
      .filter((row) => thingKey(row) === thingKey(original))
      .map((row) => ({ section, row: { ...row, ...copy } })),
  );
}

export const cloneEquipment = defineEdit({
  name: 'clone-equipment',
  summary: 'Clone equipment with its profiles, upgrades, links and child fighter',
  input: z.strictObject({ source: keyText(), name: nameText(), withListPrices: z.boolean() }),
  plan(book, { source, name, withListPrices }) {
    requireChosen(book, { section: 'equipment', key: source }, 'source');
    const original = book.equipment.require(source);
    const neighbours = book.equipment.where('category', original.category);
    if (neighbours.some((item) => fold(item.name) === fold(name))) {
      throw InvalidInput.at('name', 'Its category has equipment of this name already.');
    }

    const newKey = keyMaker(book);
    const equipment = newKey('equipment', name);
    const parts: WantedRow[] = [];
    const prices = listedAs(book, { equipment: source }, { equipment });

    for (const profile of active(book.weaponProfiles.where('equipment', source))) {
      const key = newKey('weaponProfiles', equipment, profile.name || 'standard');
      parts.push({ section: 'weaponProfiles', row: { ...profile, key, equipment } });
      const thing = { equipment: source, weaponProfile: profile.key };
      prices.push(...listedAs(book, thing, { equipment, weaponProfile: key }));
    }
    // Retired rungs too: those above them still pay for them.
    for (const upgrade of book.upgrades.where('equipment', source)) {
      const key = newKey('upgrades', equipment, upgrade.name);
      parts.push({ section: 'upgrades', row: { ...upgrade, key, equipment } });
      prices.push(...listedAs(book, { upgrade: upgrade.key }, { upgrade: key }));
    }
    for (const row of active(book.equipmentLinks.where('equipment', source))) {
      parts.push({ section: 'equipmentLinks', row: { ...row, equipment } });
    }
    for (const row of active(book.equipmentFighters.where('equipment', source))) {
      parts.push({ section: 'equipmentFighters', row: { ...row, equipment } });
    }

    const clone = { ...original, key: equipment, name, status: 'active' };
    return {
      title: name,
      rows: [{ section: 'equipment', row: clone }, ...parts, ...(withListPrices ? prices : [])],
      opens: { section: 'equipment', key: equipment },
    };
  },
});
