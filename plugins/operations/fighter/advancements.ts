import { z } from 'zod';
import { Conflict, nameText, NotFound } from '../../../server/index.js';
import { fields } from '../../content/index.js';
import { MAX_ADVANCEMENTS } from '../../rosters/index.js';
import { defineOperation, inputs } from '../operation.js';

export const addAdvancement = defineOperation({
  method: 'POST',
  path: '/fighters/:fighter/advancements',
  description: 'Give a fighter an advancement. It raises the rating, and costs no credits',
  creates: true,
  input: { fighter: inputs.key, name: nameText(), costIncrease: fields.costSchema() },
  apply(edit, { fighter: key, name, costIncrease }) {
    const { advancements, name: fighter } = edit.fighter(key);
    if (advancements.length >= MAX_ADVANCEMENTS) {
      throw new Conflict(`A fighter can have at most ${MAX_ADVANCEMENTS} advancements.`);
    }
    const index = advancements.push({ name, costIncrease, archived: false }) - 1;
    return { key: String(index), summary: `${fighter} gained ${name}` };
  },
});

export const archiveAdvancement = defineOperation({
  method: 'POST',
  path: '/fighters/:fighter/advancements/:advancement/archive',
  description: 'Archive an advancement, given by its place in the list, counted from 0',
  input: {
    fighter: inputs.key,
    advancement: z.union([z.int(), z.string().regex(/^\d{1,9}$/)], 'This must be a whole number.'),
  },
  apply(edit, { fighter: key, advancement: index }) {
    const fighter = edit.fighter(key);
    const advancement = fighter.advancements[Number(index)];
    if (!advancement) throw new NotFound(`${fighter.name} has no advancement ${index}.`);
    if (advancement.archived) throw new Conflict(`${advancement.name} is already archived.`);
    advancement.archived = true;
    return { summary: `Archived ${advancement.name} of ${fighter.name}` };
  },
});
