import { z } from 'zod';
import { counted, InvalidInput, keyText } from '../../../server/index.js';
import { fields, listsOf, ownRowsOf, titleOf, type Rulebook } from '../../content/index.js';
import { inheritedRows, listedCost, ownListSection, thingKey } from '../../pricing/index.js';
import { active, defineEdit, requireChosen, type WantedRow } from './edit.js';

/** What happens to the entries that the receiving list already has. */
const existingSchema = z.enum(['keep', 'overwrite', 'replace']);

type Existing = z.output<typeof existingSchema>;

/** The rows that give one fighter type the equipment, accessory and upgrade prices of another. */
export function ownRowsCopy(
  book: Rulebook,
  source: string,
  target: string,
  existing: Existing,
): WantedRow[] {
  const theirs = new Map(ownRowsOf(book, target).map((row) => [thingKey(row), row]));
  const originals = active(ownRowsOf(book, source));
  const copied = originals.flatMap((original): WantedRow | [] => {
    const own = theirs.get(thingKey(original));
    if (existing === 'keep' && (own ?? inheritedRows(book, target, original)[0])) return [];
    const row = own
      ? { ...own, cost: original.cost, status: 'active' }
      : { ...original, fighterType: target };
    return { section: ownListSection(original), row };
  });
  if (existing === 'keep') return copied;

  // An own row would hide a price that comes with the source's shared lists.
  const given = new Set(originals.map(thingKey));
  const dropped = active([...theirs.values()])
    .filter((row) => !given.has(thingKey(row)))
    .filter((row) => existing === 'replace' || listedCost(book, source, row) !== undefined);
  return [
    ...copied,
    ...dropped.map((row) => ({ section: ownListSection(row), key: row.key, row: null })),
  ];
}

/** Shared lists are not copied but named. The side whose prices are to stand comes first. */
function namingLists(
  book: Rulebook,
  source: string,
  target: string,
  existing: Existing,
): WantedRow {
  const [given, own] = [listsOf(book, source), listsOf(book, target)];
  const order = { keep: [...own, ...given], overwrite: [...given, ...own], replace: given };
  const row = { ...book.fighterTypes.require(target), lists: [...new Set(order[existing])] };
  return { section: 'fighterTypes', row };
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
      rows: targets.flatMap((target) => [
        namingLists(book, source, target, existing),
        ...ownRowsCopy(book, source, target, existing),
      ]),
    };
  },
});
