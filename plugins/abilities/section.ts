import { defineSection, fields, type RowIn } from '../../cli/entries/musterbook.js';
import { INJURY_STATES, KINDS } from './kinds.js';

/** A plugin of a user's may have had a table called `abilities` before this section came. */
export const STORED_AS = 'musterbookAbilities';

export const abilities = defineSection({
  name: 'abilities',
  storedAs: STORED_AS,
  label: 'Ability',
  plural: 'Abilities',
  about: 'Skills, special rules, powers, injuries and advancements.',
  navigation: { group: 'Rulebook', order: 574 },
  fields: {
    name: fields.name,
    kind: fields.choice('Kind', { choices: KINDS, default: 'skill' }),
    group: fields.text('Group', { help: 'Its skill tree, discipline or injury table.' }),
    text: fields.longText('Text'),
    cost: fields.cost('Cost', {
      min: -1_000_000,
      help: 'What it adds to the rating of a fighter who gains it. It is never paid for.',
    }),
    state: fields.choice('State', {
      choices: INJURY_STATES,
      askedWhen: { kind: ['injury'] },
      help: 'The status that this injury gives a fighter, such as being in recovery.',
    }),
  },
  held: {
    by: 'fighters',
    cost: ({ cost }) => cost,
    paidFor: false,
    describe: ({ kind, group }) => (group ? `${KINDS[kind]} (${group})` : KINDS[kind]),
    defaults: 'abilities',
    operations: { add: 'grantAbility', remove: 'removeAbility' },
  },
  sheets: {
    kind: 'kind',
    group: 'group',
    headers: {
      kind: ['Type'],
      group: ['Tree', 'Skill tree', 'Skill set', 'Discipline', 'Table', 'Category'],
      text: ['Description', 'Effect'],
      state: ['Outcome'],
    },
  },
  check: ({ kind, state }) =>
    state && kind !== 'injury'
      ? [{ path: 'state', message: 'Only an injury can put a fighter in a state.' }]
      : [],
});

export type Ability = RowIn<typeof abilities>;

const suggestions = { section: 'abilities', field: 'group' };

export const fighterTypeFields = {
  abilities: fields.references('Starting abilities', {
    section: 'abilities',
    help: 'Every fighter of this type has them. They add nothing to its cost.',
  }),
  primaryGroups: fields.textList('Primary groups', {
    help: 'Such as its main skill trees.',
    suggestions,
  }),
  secondaryGroups: fields.textList('Secondary groups', { suggestions }),
};

export const fighterFields = {
  experience: fields.integer('Experience', { min: 0, default: 0 }),
};
