import { nameText } from '../../../server/index.js';
import { fields } from '../../content/index.js';
import { defineOperation } from '../operation.js';

export const editRoster = defineOperation({
  method: 'PATCH',
  path: '',
  description: 'Rename a roster, or change its owner',
  input: {
    name: nameText().optional(),
    owner: fields.optionalTextSchema().unwrap().optional(),
  },
  apply({ roster }, { name = roster.name, owner = roster.owner }) {
    const changes = [
      name !== roster.name && `Renamed ${roster.name} to ${name}`,
      owner !== roster.owner && `Changed the owner to ${owner ?? 'nobody'}`,
    ];
    Object.assign(roster, { name, owner });
    return { summary: changes.filter(Boolean).join('. ') || 'Kept the name and the owner' };
  },
});
