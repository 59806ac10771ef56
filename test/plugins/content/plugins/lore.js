import { addSection, defineSection, fields } from '../../../../cli/entries/musterbook.js';

export const omens = defineSection({
  name: 'omens',
  label: 'Omen',
  plural: 'Omens',
  about: 'Signs that a campaign is played under.',
  fields: {
    name: fields.name,
    cost: fields.cost('Cost'),
    tone: fields.choice('Tone', { choices: { good: 'Good', ill: 'Ill' } }),
    charm: fields.reference('Charm', { section: 'equipment' }),
    follows: { type: 'reference', label: 'Follows', section: 'omens' },
    open: fields.boolean('Open to all', { default: true }),
    text: fields.longText('Text'),
    rules: fields.rules('Applies to'),
  },
  check: ({ tone, cost }) =>
    tone === 'ill' && cost > 0 ? [{ path: 'cost', message: 'An ill omen is free.' }] : [],
  checkAgainst: ({ charm }, book) =>
    book.equipment.get(charm)?.cost < 0 ? [{ path: 'charm', message: 'A curse is no charm.' }] : [],
});

export const feuds = defineSection({
  name: 'feuds',
  label: 'Feud',
  plural: 'Feuds',
  about: 'Who hates whom.',
  identity: ['hater', 'hated'],
  fields: {
    hater: fields.reference('Hater', { section: 'houses', required: true }),
    hated: fields.reference('Hated', { section: 'houses', required: true }),
    years: fields.integer('Years', { min: 1 }),
  },
});

/** Two sections, and fields on two built-in ones. Equipment and omens refer to each other. */
export const lore = () => ({
  name: 'lore',
  sections: [omens, feuds],
  fields: {
    equipment: {
      weight: fields.integer('Weight', { min: 0 }),
      picture: fields.url('Picture'),
      omens: fields.references('Brings omens', { section: 'omens' }),
      house: fields.reference('House', { section: 'houses' }),
    },
    houses: { motto: fields.text('Motto') },
  },
  migrations: ['omens', 'feuds'].map((name) => ({ name, up: (work) => addSection(work, name) })),
});

export const LORE = {
  omens: [
    { key: 'comet', name: 'Comet', cost: 10, tone: 'good', charm: 'knife', follows: 'eclipse' },
    { key: 'eclipse', name: 'Eclipse', open: false, text: 'Dark,\nthen "darker".' },
    { key: 'frost', name: 'Frost', rules: [{ house: 'south' }] },
  ],
  feuds: [{ hater: 'north', hated: 'south', years: 9 }],
  houses: [{ key: 'north', name: 'North', motto: '=Ever on' }],
  equipment: [
    {
      ...{ key: 'lamp', name: 'Lamp', category: 'kit', cost: 5, weight: 2_500_000 },
      ...{ picture: 'https://example.com/lamp.png', omens: ['comet', 'frost'], house: 'north' },
    },
  ],
};
