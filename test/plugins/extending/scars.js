import { addSection, defineSection, fields } from 'musterbook';

const section = (name, label, held) =>
  defineSection({
    name,
    label,
    plural: `${label}s`,
    about: 'For tests.',
    fields: { name: fields.name, cost: fields.cost('Cost', { min: -100 }) },
    held: { ...held, cost: (row) => row.cost },
  });

/** One section of each kind that can be held, and a field on fighters. */
export const scarsPlugin = () => ({
  name: 'scars',
  migrations: ['scars', 'charms', 'turfs'].map((name) => ({
    name,
    up: (work) => addSection(work, name),
  })),
  sections: [
    section('scars', 'Scar', { by: 'fighters', paidFor: false }),
    section('charms', 'Charm', { by: 'fighters' }),
    section('turfs', 'Turf', { by: 'rosters' }),
  ],
  fields: {
    fighters: {
      experience: fields.integer('Experience', { min: 0, default: 0 }),
      loyal: fields.boolean('Loyal', { default: true }),
      patron: fields.reference('Patron', { section: 'houses' }),
    },
  },
});

export const HELD_ROWS = {
  scars: [{ key: 'limp', name: 'Limp', cost: -5 }],
  charms: [{ key: 'bone', name: 'Bone', cost: 20 }],
  turfs: [{ key: 'mill', name: 'Mill', cost: 40 }],
};
