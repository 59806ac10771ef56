import { overlay, rulebookOf } from '../../../../plugins/content/index.js';
import { writesOf } from '../../../support/small-rulebook.js';
import { table } from './pages.js';

const CATEGORIES = ['Nets', 'Blades', 'Lanterns'];
const ITEMS = [
  'Anchor',
  'Bilge pump',
  'Cutlass',
  'Dredge',
  'Eel trap',
  'Flensing hook',
  'Grapnel',
  'Hawser',
  'Ice saw',
];
/** Items share these, so a part that goes astray finds a namesake to overwrite. */
const PARTS = ['Barbed', 'Weighted', 'Tarred'];

const keyOf = (name) => name.toLowerCase().replaceAll(' ', '-');

/** Groups of items with parts, of which some are stored. No two prices are the same. */
export function randomCatalogue({ between, chance }) {
  let last = 100;
  const priced = (name, isStored) => ({
    name,
    price: (last += between(1, 9)),
    stored: isStored ? last + 5000 : undefined,
  });
  const groups = CATEGORIES.map((category, at) => ({
    category,
    items: ITEMS.slice(at * 3, at * 3 + between(1, 3)).map((name) => {
      const item = priced(name, chance(0.6));
      return {
        ...item,
        parts: PARTS.slice(0, between(0, 3)).map((part) =>
          priced(part, item.stored && chance(0.6)),
        ),
      };
    }),
  }));
  const stored = groups.flatMap(({ category, items }) =>
    items.filter((item) => item.stored).map((item) => ({ ...item, category })),
  );
  const content = {
    houses: [{ key: 'north', name: 'North' }],
    equipmentCategories: CATEGORIES.map((name) => ({ key: keyOf(name), name })),
    equipment: stored.map(({ name, category, stored: cost }) => ({
      key: keyOf(name),
      name,
      category: keyOf(category),
      cost,
    })),
    weaponProfiles: stored.flatMap((item) =>
      item.parts
        .filter((part) => part.stored)
        .map(({ name, stored: cost }) => ({
          key: keyOf(`${item.name} ${name}`),
          equipment: keyOf(item.name),
          name,
          cost,
        })),
    ),
  };
  return { groups, book: overlay(rulebookOf(1, {}), writesOf(content)) };
}

const csv = (rows) => ({ 'sheet.csv': rows.map((cells) => cells.join()).join('\n') });
const markdown = (blocks) => ({ 'page.md': blocks.flat(3).join('\n\n') });
const tableOf = (...rows) => table(...rows.map((cells) => cells.join('|')));

/** Ways to write a catalogue down. `isList` ones must not change it, and `isLossy` ones lose rows. */
export function layoutsOf(groups, { pick, chance }) {
  const header = [pick(['Item', 'Name', 'Weapon', 'Thing']), pick(['Cost', 'Price', 'Credits'])];
  const [unit, mark] = [pick(['', '', '¢', ' gc']), pick(['- ', '– ', '-'])];
  const rowOf = ({ name, price }, prefix = '') => [prefix + name, price + unit];
  const partRows = ({ parts }, prefix = mark) => parts.map((part) => rowOf(part, prefix));
  const rowsOf = (items, prefix) =>
    items.flatMap((item) => [rowOf(item), ...partRows(item, prefix)]);
  const all = groups.flatMap(({ items }) => items);
  const sum = (items) => [
    'Subtotal',
    rowsOf(items).reduce((total, [, cost]) => total + parseInt(cost), 9000),
  ];
  const panes = groups.map(({ category, items }) => [[category, ''], header, ...rowsOf(items)]);
  const headed = groups.map(({ category, items }) => [
    `## ${category}`,
    tableOf(header, ...rowsOf(items)),
  ]);

  return {
    plain: { files: csv([header, ...rowsOf(all)]) },
    indented: { files: csv([header, ...rowsOf(all, '    ')]) },
    'heading rows and totals': {
      files: csv([
        header,
        ...groups.flatMap(({ category, items }) => [[category, ''], ...rowsOf(items), sum(items)]),
      ]),
    },
    'a header for each group': {
      files: csv(
        groups.flatMap(({ category, items }) => [[category, header[1]], ...rowsOf(items), []]),
      ),
    },
    'a category written once': {
      files: csv([
        ['Category', ...header],
        ...groups.flatMap(({ category, items }) =>
          rowsOf(items).map((row, at) => [at ? '' : category, ...row]),
        ),
      ]),
    },
    'side by side': {
      files: csv(
        Array.from({ length: 14 }, (_, at) =>
          panes.flatMap((rows) => [...(rows[at] ?? ['', '']), '']),
        ),
      ),
    },
    'an unknown cost header': {
      files: csv([['Item', pick(['Shop price', 'Value'])], ...rowsOf(all)]),
    },
    'two header rows': {
      files: csv([
        [header[0], 'Range', '', header[1]],
        ['', 'S', 'L', ''],
        ...rowsOf(all).map(([name, cost]) => [name, '', '', cost]),
      ]),
    },
    'a page with a dice table': {
      files: markdown([tableOf(['D6', 'Type'], [1, 'Squall']), headed]),
    },
    'a heading for each item, and parts apart': {
      files: markdown(
        groups.map(({ category, items }) => {
          const apart = items.filter(({ parts }) => parts.length > 0 && chance(0.5));
          const own = (item) => (apart.includes(item) ? [rowOf(item)] : rowsOf([item]));
          return [
            `## ${category}`,
            items.map((item) => [`### ${item.name}`, tableOf(header, ...own(item))]),
            apart.map((item) => [`### ${item.name}`, tableOf(header, ...partRows(item))]),
          ];
        }),
      ),
    },
    'parts under a heading that names nothing': {
      isLossy: true,
      files: markdown(
        all.map((item) => [
          '## Stock',
          tableOf(header, rowOf(item)),
          '### Extras',
          tableOf(header, ...partRows(item)),
        ]),
      ),
    },
    'rows above the header': {
      isLossy: true,
      files: csv([...rowsOf(all.slice(0, 1)), [], header, ...rowsOf(all.slice(1))]),
    },
    'a second table without a header': {
      isLossy: true,
      files: csv([
        [...header, '', '', ''],
        ...rowsOf(all.slice(1)).map((row, at) => [...row, '', ...(at ? [] : rowOf(all[0]))]),
      ]),
    },
    'a house’s page': { isList: true, files: markdown(['# North equipment list', headed]) },
    'a house column': {
      isList: true,
      files: csv([['Item', 'Cost', 'House'], ...rowsOf(all).map((row) => [...row, 'North'])]),
    },
  };
}
