import { nameText } from '../../../server/index.js';
import { fields } from '../../content/index.js';
import { defineOperation } from '../operation.js';

export const CHANGED_OWNER = 'Changed the owner to ';

export const editRoster = defineOperation({
  method: 'PATCH',
  path: '',
  description: 'Rename a roster, or change its owner',
  input: {
    name: nameText().optional(),
    owner: fields.optionalTextSchema().unwrap().optional(),
  },
  takesFieldsOf: 'rosters',
  apply(edit, input, added) {
    const { roster } = edit;
    const { name = roster.name, owner = roster.owner } = input;
    const others = new Intl.ListFormat('en-GB').format(edit.setFields(roster, added));
    const changes = [
      name !== roster.name && `Renamed ${roster.name} to ${name}`,
      owner !== roster.owner && CHANGED_OWNER + (owner ?? 'nobody'),
      others && `Changed the ${others}`,
    ];
    Object.assign(roster, { name, owner });
    return { summary: changes.filter(Boolean).join('. ') || 'Left the roster as it was' };
  },
});
