import { attributeValues, fields } from '../../content/index.js';
import { rosterProblems } from '../../rosters/index.js';
import { refuseProblems, type Edit } from '../edit.js';
import { defineOperation } from '../operation.js';

export function chooseAttributes(edit: Edit, keys: string[]): string[] {
  const { book, roster } = edit;
  refuseProblems(rosterProblems(book, { ...roster, attributeValues: keys }));
  const values = keys.flatMap((key) => attributeValues(book, key));
  for (const { key, attribute } of values) {
    if (roster.attributeValues.includes(key)) continue;
    edit.requireActive({ section: 'attributes', key: attribute.key }, 'attributeValues');
  }
  roster.attributeValues = keys;
  return values.map(({ name }) => name);
}

export const setAttributes = defineOperation({
  method: 'PUT',
  path: '/attributes',
  description: 'Set a roster’s attribute values',
  input: { attributeValues: fields.keyListSchema().unwrap() },
  apply(edit, { attributeValues }) {
    const names = chooseAttributes(edit, attributeValues);
    return { summary: `Set the attributes to ${names.join(', ') || 'none'}` };
  },
});
