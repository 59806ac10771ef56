import { z } from 'zod';
import { fold, InvalidInput, keyText, nameText } from '../../../server/index.js';
import type { SectionName } from '../../content/index.js';
import { active, defineEdit, keyMaker, requireChosen, type WantedRow } from './edit.js';

const inSection = (section: SectionName, rows: readonly object[]): WantedRow[] =>
  rows.map((row) => ({ section, row }));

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
    const listPrices = active(book.equipmentListItems.where('equipment', source));
    const parts: WantedRow[] = [];
    const prices = inSection(
      'equipmentListItems',
      listPrices.filter((row) => !row.weaponProfile).map((row) => ({ ...row, equipment })),
    );

    for (const profile of active(book.weaponProfiles.where('equipment', source))) {
      const key = newKey('weaponProfiles', equipment, profile.name || 'standard');
      parts.push({ section: 'weaponProfiles', row: { ...profile, key, equipment } });
      const moved = listPrices
        .filter((row) => row.weaponProfile === profile.key)
        .map((row) => ({ ...row, equipment, weaponProfile: key }));
      prices.push(...inSection('equipmentListItems', moved));
    }
    // Retired rungs too: those above them still pay for them.
    for (const upgrade of book.upgrades.where('equipment', source)) {
      const key = newKey('upgrades', equipment, upgrade.name);
      parts.push({ section: 'upgrades', row: { ...upgrade, key, equipment } });
      const moved = active(book.equipmentListUpgrades.where('upgrade', upgrade.key)).map((row) => ({
        ...row,
        upgrade: key,
      }));
      prices.push(...inSection('equipmentListUpgrades', moved));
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
