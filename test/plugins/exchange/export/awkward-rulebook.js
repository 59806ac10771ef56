import * as content from '../../../../plugins/content/index.js';
import { BUILT_IN_SECTIONS } from '../../../../plugins/content/sections/built-in.js';
import { KEYS, randomWorld } from '../../../support/random-world.js';
import { writesOf } from '../../../support/small-rulebook.js';
import { shippedPlugins } from '../../../support/shipped-sections.js';

const { defineSection, fieldMakers: make, overlay, planWrites, readWrite, rulebookOf } = content;

/** Whatever an import reads as something else than it says. */
const PIECES = [
  ...'= + - – @ \' " , ; | * † ( ) [ ] \\ # % ¢ . : 0 15 007 1,200 12.5 1e+3 2D6 ✓ 🦀'.split(' '),
  ...'Cost Name Key House Total Weapon Accessories Leaders usual free yes active standard'.split(
    ' ',
  ),
  ...['M', 'move', 'TRUE', '#N/A', '2024-01-02', '2x ', 'Stat: ', '[kit]', '[gun0]', ' (house0 1)'],
  ...[
    ' ',
    '  ',
    '\n',
    '\r\n',
    '\r',
    '\t',
    '\u00a0',
    '\u00ad',
    '\u200b',
    '\u2028',
    '\u0007',
    '\uffff',
  ],
  ...['e\u0301', '<b>', '&amp;', '&nbsp;', '_x0041_', '[x](y)', 'exactly "x"', 'exactly [', '- '],
];

const EVERY_TYPE = {
  motto: make.text('Motto', { default: 'None' }),
  story: make.longText('Story'),
  link: make.url('Link'),
  tags: make.textList('Tags'),
  weight: make.integer('Weight'),
  fee: make.cost('Cost (in favours)', { min: -100 }),
  number: make.integer('#'),
  bonus: make.text('Stat: bonus'),
  isRare: make.boolean('Rare?', { default: true }),
  grade: make.choice('Grade', { choices: { a: 'A', aPlus: 'A+', 1: '2', 2: '1', no: '-' } }),
  rank: make.fighterCategory('Rank'),
  patron: make.reference('Patron', { section: 'omens' }),
  foes: make.references('Foes', { section: 'fighterTypes' }),
  shots: make.references('Shots', { section: 'weaponProfiles' }),
  when: make.rules('When'),
};

const PRICED_PAIR = {
  identity: ['house', 'equipment'],
  fields: {
    house: make.reference('House', { section: 'houses', required: true }),
    equipment: make.reference('Equipment', { section: 'equipment' }),
    cost: make.cost('Cost'),
  },
};

const section = (name, label, plural, more) =>
  defineSection({ name, label, plural, about: 'Invented.', ...more });

/** Sections and fields of every type, some with names that a sheet or its headers could trip on. */
const PLUGIN = {
  name: 'awkward',
  sections: [
    section('omens', 'Omen', 'Omens / portents: all that the marsh foretells', {
      fields: { name: make.name, ...EVERY_TYPE },
    }),
    section('pacts', 'Pact', 'Omens / portents: all that the marsh demands', PRICED_PAIR),
    section('bans', 'Ban', 'Bans, old and new', PRICED_PAIR),
    section('relics', 'Relic', 'History', {
      fields: { name: make.name, cost: make.cost('Cost'), category: make.text('Category') },
    }),
  ],
  fields: {
    equipment: EVERY_TYPE,
    houses: { colour: make.text('Colour'), fee: make.cost('Price') },
    accessories: { rule: make.text('Weapon') },
  },
};

const sections = new content.SectionRegistry();
sections.fill([{ name: 'content', sections: BUILT_IN_SECTIONS }, ...shippedPlugins, PLUGIN]);

/** An installation with the shipped plugins and another, and no content. */
export const EMPTY_BOOK = rulebookOf(1, {}, sections);

const OWN_KEYS = ['007', '1e3', '2024-01-02', 'Key', 'key', 'Total', 'a.b:c@d+e-', 'active'];

function valueMakers({ pick, between, chance, some }) {
  const several = (most, create) => Array.from({ length: between(0, most) }, create);
  const text = () => pick(PIECES) + several(chance(0.5) ? 0 : 3, () => pick(PIECES)).join('');
  const number = () => pick([0, 1, 2, 3, -7, 1200, 15_000, 1_000_000]);
  const keysOf = (book, { target }) => [...book[target]].map(({ key }) => key);
  return {
    text,
    longText: text,
    costText: () => pick([text, number])(),
    category: text,
    integer: number,
    cost: number,
    url: () => `https://example.com/${pick(['', 'a,b', '*', '[x](y)', '_x0041_'])}`,
    expression: () => pick(['-cost_int', '+5', '15', 'min(1,\r\n2)', 'cost_int\u00a0* 2']),
    boolean: () => chance(0.5),
    choice: (_, { choices }) => pick(Object.keys(choices)),
    reference: (book, field) => pick(keysOf(book, field)),
    references: (book, field) => some(keysOf(book, field), 0.3).sort(() => pick([-1, 1])),
    traits: () => several(3, text),
    stats: () => Object.fromEntries(several(4, () => [text(), chance(0.2) ? '' : text()])),
    attributeValues: (_, __, values) => values.map(({ key }) => ({ key, name: text() })),
    expansionRules: () =>
      some([{ house: pick(KEYS.houses) }, { fighterCategories: [text()] }], 0.5),
  };
}

/**
 * A random, valid rulebook with rows in every section and awkward values in every field. It knows
 * fields only by their kinds, so a new field or a new shipped section is covered at once.
 */
export function awkwardBook(random) {
  const makers = valueMakers(random);
  let book = overlay(EMPTY_BOOK, writesOf(randomWorld(random, 0).content));
  const rowsOf = (name) => [...book[name]];
  const read = (name, values) => readWrite(sections.get(name), values, '', []);
  for (const name of content.SECTION_NAMES) {
    book = overlay(
      book,
      rowsOf(name).map((row) =>
        read(name, sections.get(name).identity ? { ...row, key: undefined } : row),
      ),
    );
  }
  const keepIfValid = (write) => {
    if (!write) return;
    const { after, problems, conflicts } = planWrites(book, [write]);
    if (problems.length + conflicts.length === 0) book = after;
  };
  const valueFor = (field, now) => makers[field.kind]?.(book, field, now) ?? now;

  for (const { name, fields, identity, builtIn } of sections.all) {
    if (builtIn && !['houses', 'equipmentCategories'].includes(name)) continue;
    // A section's own checks refuse most random rows.
    for (let tries = 0; tries < 2000 && rowsOf(name).length < 4; tries += 1) {
      const given = Object.entries(fields).filter(
        ([, field]) => content.isRequired(field) || random.chance(0.3),
      );
      const values = Object.fromEntries(given.map(([role, field]) => [role, valueFor(field)]));
      keepIfValid(read(name, identity ? values : { ...values, key: random.pick(OWN_KEYS) }));
    }
  }
  for (const { name, fields, identity = [] } of sections.all) {
    for (const { key } of rowsOf(name)) {
      for (const [role, field] of Object.entries(fields)) {
        if (identity.includes(role) || random.chance(role === 'mergedInto' ? 0.8 : 0.2)) continue;
        const row = book[name].get(key);
        keepIfValid(read(name, { ...row, [role]: valueFor(field, row[role]) }));
      }
    }
  }
  return book;
}
