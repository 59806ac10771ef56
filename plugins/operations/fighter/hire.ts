import { InvalidInput, nameText } from '../../../server/index.js';
import { noSuchRow } from '../../content/index.js';
import type { Edit } from '../edit.js';
import { giveDefaults } from '../family.js';
import { defineOperation, inputs } from '../operation.js';

/** A fighter type that can be taken now. */
export function hireable(edit: Edit, key: string, path: string) {
  const id = { section: 'fighterTypes', key } as const;
  const type = edit.book.fighterTypes.get(key);
  if (!type) throw InvalidInput.at(path, noSuchRow(edit.book, id));
  if (type.isStash) throw InvalidInput.at(path, `${type.name} is a stash, not a fighter.`);
  edit.requireActive(id, path);
  return type;
}

export const hire = defineOperation({
  method: 'POST',
  path: '/fighters',
  description: 'Hire a fighter, with its default equipment',
  creates: true,
  input: {
    key: inputs.newKey,
    name: nameText(),
    fighterType: inputs.key,
    legacyFighterType: inputs.key.nullish(),
    price: inputs.price,
  },
  takesFieldsOf: 'fighters',
  apply(edit, { key, name, fighterType, legacyFighterType = null, price }, added) {
    const type = hireable(edit, fighterType, 'fighterType');
    if (legacyFighterType) hireable(edit, legacyFighterType, 'legacyFighterType');
    const fighter = edit.addFighter({ key, name, fighterType, legacyFighterType });
    edit.setFields(fighter, added);
    giveDefaults(edit, fighter);
    return { key: fighter.key, summary: `Hired ${name} as ${type.name}`, terms: { price } };
  },
});
