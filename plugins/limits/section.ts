import {
  categoryLabel,
  defineSection,
  fields,
  type RowIn,
  type RowOf,
} from '../../cli/entries/musterbook.js';
import { limitInWords } from './wording.js';

/** A plugin of a user's may have had a table called `limits` before this section came. */
export const STORED_AS = 'musterbookLimits';

const FOR_GEAR = { counts: ['equipment', 'slots'] };

const problemIf = (found: boolean, path: string, message: string) =>
  found ? [{ path, message }] : [];

export const limits = defineSection({
  name: 'limits',
  storedAs: STORED_AS,
  label: 'Limit',
  plural: 'Limits',
  about:
    'The least and the most that a roster or a fighter may have. Breaking one is noted, not refused.',
  navigation: { group: 'Rulebook', order: 578 },
  fields: {
    name: fields.text('Name', {
      required: true,
      help: 'As players say it, such as “At most two Champions”.',
    }),
    counts: fields.choice('What it counts', {
      choices: { fighters: 'Fighters', equipment: 'Equipment', slots: 'Slots' },
      default: 'fighters',
    }),
    min: fields.integer('At least', { min: 0 }),
    max: fields.integer('At most', { min: 0, help: '0 allows none.' }),
    fighterCategories: fields.fighterCategories('Fighter categories', {
      help: 'With no category and no type, every fighter counts.',
    }),
    fighterTypes: fields.references('Fighter types', {
      section: 'fighterTypes',
      help: 'These count as well as the categories.',
    }),
    equipmentCategories: fields.references('Equipment categories', {
      section: 'equipmentCategories',
      help: 'With no category and no equipment, all equipment counts.',
      askedWhen: FOR_GEAR,
    }),
    equipment: fields.references('Equipment', {
      section: 'equipment',
      help: 'These count as well as the categories.',
      askedWhen: FOR_GEAR,
    }),
    per: fields.choice('Counted in', {
      choices: { roster: 'The whole roster', fighter: 'Each fighter' },
      default: 'roster',
      askedWhen: FOR_GEAR,
    }),
    rules: fields.rules('Whom it applies to', {
      help: 'Every rule must match. With no rules, it applies to everyone.',
      whenEmpty: 'Applies to everyone',
    }),
  },
  inWords: limitInWords,
  // A category is any word, so a misspelt one would count nobody and never be noticed.
  warn: ({ fighterCategories }, book) =>
    fighterCategories.flatMap((category) =>
      problemIf(
        ![...book.fighterTypes].some((type) => type.category === category),
        'fighterCategories',
        `No fighter type has the category ${categoryLabel(category)}.`,
      ),
    ),
  check({ counts, per, min, max, equipment, equipmentCategories }) {
    const notForFighters = (path: string, isGiven: boolean) =>
      problemIf(
        counts === 'fighters' && isGiven,
        path,
        'Leave this empty, or count equipment or slots.',
      );
    return [
      ...problemIf(
        !min && max === null,
        'max',
        'Fill in “At most”, or an “At least” of 1 or more.',
      ),
      ...problemIf(
        max !== null && max < (min ?? 0),
        'max',
        '“At most” cannot be below “At least”.',
      ),
      ...problemIf(
        counts === 'fighters' && per === 'fighter',
        'per',
        'Fighters are counted in the whole roster.',
      ),
      ...notForFighters('equipment', equipment.length > 0),
      ...notForFighters('equipmentCategories', equipmentCategories.length > 0),
    ];
  },
});

export type Limit = RowIn<typeof limits>;

export const equipmentFields = {
  slots: fields.integer('Slots', {
    min: 0,
    help: 'How much room it takes, such as 2 for a two-handed weapon. Only limits count it. Left empty, it takes one.',
  }),
};

export const slotsOf = (row: RowOf<'equipment'> & { slots?: number | null }) => row.slots ?? 1;
