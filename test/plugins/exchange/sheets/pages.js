import { smallBook } from '../../../support/small-rulebook.js';

/** Knife 15 and Rifle 30, with its Slugs at 8, are in Kit. Harpoon 45 is in Guns. */
export const book = smallBook({
  equipmentCategories: [{ key: 'guns', name: 'Guns' }],
  equipment: [{ key: 'harpoon', name: 'Harpoon', category: 'guns', cost: 45 }],
  fighterTypes: [
    { key: 'pilot', name: 'Pilot', house: 'north', category: 'LEADER', baseCost: 100 },
    { key: 'rower', name: 'Rower', house: 'north', category: 'GANGER', baseCost: 30 },
  ],
});

/** A Markdown table, from rows such as `Knife|15`. */
export function table(header, ...rows) {
  const rule = header.replace(/[^|]+/g, '').split('|').fill('---').join('|');
  return [header, rule, ...rows].map((row) => `|${row}|`).join('\n');
}

export const page = (...blocks) => ({ 'page.md': blocks.join('\n\n') });

/** What an import changes, as `Title: price`, or the title alone. */
export const changesOf = ({ changes }) =>
  changes.map(({ title, changes: fields }) => {
    const cost = fields.find(({ field }) => /cost$/i.test(field));
    return cost ? `${title}: ${parseInt(cost.after)}` : title;
  });

export const idsOf = (questions) => questions.map(({ id }) => id);
