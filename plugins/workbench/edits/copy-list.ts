import { z } from 'zod';
import type { Table } from '../../../server/collections.js';
import { counted, InvalidInput, keyText } from '../../../server/index.js';
import { fields, titleOf, type RowOf, type Rulebook } from '../../content/index.js';
import { active, defineEdit, requireChosen, type WantedRow } from './edit.js';

const LISTS = ['equipmentListItems', 'equipmentListAccessories', 'equipmentListUpgrades'] as const;

/** What happens to the entries that the receiving list already has. */
const existingSchema = z.enum(['keep', 'overwrite', 'replace']);

/** The rows that give one fighter type the equipment, accessory and upgrade prices of another. */
export function listCopy(
  book: Rulebook,
  source: string,
  target: string,
  existing: z.output<typeof existingSchema>,
): WantedRow[] {
  return LISTS.flatMap((section) => {
    const table = book[section] as Table<RowOf<typeof section>>;
    // A list row's key starts with its fighter type.
    const copies = active(table.where('fighterType', source)).map((row) => ({
      ...row,
      key: target + row.key.slice(source.length),
      fighterType: target,
    }));
    const copied = copies.flatMap((copy): WantedRow | [] => {
      const own = table.get(copy.key);
      if (own && existing === 'keep') return [];
      return { section, row: own ? { ...own, cost: copy.cost, status: 'active' } : copy };
    });
    if (existing !== 'replace') return copied;

    const kept = new Set(copies.map(({ key }) => key));
    const others = active(table.where('fighterType', target)).filter(({ key }) => !kept.has(key));
    return [...copied, ...others.map(({ key }) => ({ section, key, row: null }))];
  });
}

export const copyList = defineEdit({
  name: 'copy-list',
  summary: 'Copy a fighter type’s list to other fighter types',
  input: z.strictObject({
    source: keyText(),
    targets: fields.keyListSchema().refine((keys) => keys.length > 0, 'Choose a fighter type.'),
    existing: existingSchema,
  }),
  plan(book, { source, targets, existing }) {
    requireChosen(book, { section: 'fighterTypes', key: source }, 'source');
    for (const key of targets) requireChosen(book, { section: 'fighterTypes', key }, 'targets');
    const name = titleOf(book, { section: 'fighterTypes', key: source });
    if (targets.includes(source)) {
      throw InvalidInput.at('targets', `${name} has this list already. Choose other types.`);
    }
    return {
      title: `${name}’s list for ${counted(targets.length, 'more fighter type')}`,
      rows: targets.flatMap((target) => listCopy(book, source, target, existing)),
    };
  },
});
