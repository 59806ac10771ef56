import { capitalised, NotFound } from '../../server/index.js';
import { titleOf, type Section } from '../content/index.js';
import { keysIn } from '../pricing/index.js';
import type { Edit } from './edit.js';
import { defineOperation, inputs, type Operation } from './operation.js';

/** For the section `scars`: `addToScars` and `removeFromScars`. */
export const holdingOperationNames = (section: string) => ({
  add: `addTo${capitalised(section)}`,
  remove: `removeFrom${capitalised(section)}`,
});

/** The operations by which a fighter or a roster takes a row of a held section, and gives it up. */
export function holdingOperations({ name: section, label, held }: Section): [string, Operation][] {
  if (!held || held.operations) return [];
  const byFighters = held.by === 'fighters';
  const path = `${byFighters ? '/fighters/:fighter' : ''}/${section}`;
  const whose: object = byFighters ? { fighter: inputs.key } : {};
  const ownerOf = (edit: Edit, input: object) =>
    'fighter' in input ? edit.fighter(input.fighter as string) : edit.roster;

  const add = defineOperation({
    method: 'POST',
    path,
    description: `Give a ${byFighters ? 'fighter' : 'roster'} one ${label.toLowerCase()}`,
    creates: true,
    input: { ...whose, key: inputs.key, price: inputs.price },
    apply(edit, { key, price, ...input }) {
      const owner = ownerOf(edit, input);
      edit.requireRow({ section, key }, 'key');
      edit.requireActive({ section, key }, 'key');
      edit.setFields(owner, { [section]: [...keysIn(owner, section), key] });
      const summary = `${owner.name} gained ${titleOf(edit.book, { section, key })}`;
      return { key, summary, terms: { price } };
    },
  });
  const remove = defineOperation({
    method: 'DELETE',
    path: `${path}/:key`,
    description: `Take one ${label.toLowerCase()} away, the last if it is held twice`,
    input: { ...whose, key: inputs.key, refund: inputs.refund },
    apply(edit, { key, refund, ...input }) {
      const owner = ownerOf(edit, input);
      const keys = keysIn(owner, section);
      const title = titleOf(edit.book, { section, key });
      if (!keys.includes(key)) throw new NotFound(`${owner.name} does not have ${title}.`);
      edit.setFields(owner, { [section]: keys.toSpliced(keys.lastIndexOf(key), 1) });
      return { summary: `${owner.name} lost ${title}`, terms: { refund } };
    },
  });
  const names = holdingOperationNames(section);
  return [
    [names.add, add],
    [names.remove, remove],
  ];
}
