import { z } from 'zod';
import { fold, InvalidInput, keyText, nameText } from '../../../server/index.js';
import { titleOf, titleOfRow } from '../../content/index.js';
import { ownRowsCopy } from './copy-list.js';
import { active, defineEdit, keyMaker, requireChosen, type WantedRow } from './edit.js';

export const copyFighterType = defineEdit({
  name: 'copy-fighter-type',
  summary: 'Copy a fighter type to a house, with its default equipment, list and house prices',
  input: z.strictObject({ source: keyText(), house: keyText(), name: nameText() }),
  plan(book, { source, house, name }) {
    requireChosen(book, { section: 'fighterTypes', key: source }, 'source');
    requireChosen(book, { section: 'houses', key: house }, 'house');
    const houseName = titleOf(book, { section: 'houses', key: house });
    if (book.fighterTypes.where('house', house).some((type) => fold(type.name) === fold(name))) {
      throw InvalidInput.at('name', `${houseName} has a fighter type of this name already.`);
    }

    const newKey = keyMaker(book);
    const key = newKey('fighterTypes', house, name);
    const copy = {
      ...book.fighterTypes.require(source),
      key,
      name,
      house,
      status: 'active' as const,
    };
    const rows: WantedRow[] = [
      { section: 'fighterTypes', row: copy },
      ...active(book.defaultAssignments.where('fighterType', source)).map((row): WantedRow => ({
        section: 'defaultAssignments',
        row: { ...row, key: newKey('defaultAssignments', key, row.equipment), fighterType: key },
      })),
      ...active(book.houseOverrides.where('fighterType', source)).map((row): WantedRow => ({
        section: 'houseOverrides',
        row: { ...row, fighterType: key },
      })),
      ...ownRowsCopy(book, source, key, 'keep'),
    ];
    const title = titleOfRow(book, 'fighterTypes', copy);
    return { title, rows, opens: { section: 'fighterTypes', key } };
  },
});
