import { z } from 'zod';
import { fold, InvalidInput, keyText, nameText } from '../../../server/index.js';
import { fields, listsOf, titleOf } from '../../content/index.js';
import { ownListSection } from '../../pricing/index.js';
import { fingerprintOf, shareableRows } from '../health/identical-lists.js';
import { defineEdit, keyMaker, requireChosen, type WantedRow } from './edit.js';

export const shareList = defineEdit({
  name: 'share-list',
  summary: 'Turn the identical rows of some fighter types into one shared list, in a draft',
  input: z.strictObject({
    fighterTypes: z
      .array(keyText())
      .min(1, 'Choose a fighter type.')
      .refine(fields.isDistinct, 'The same fighter type is listed twice.'),
    name: nameText(),
  }),
  alwaysDrafted: true,
  plan(book, { fighterTypes, name }) {
    if ([...book.sharedLists].some((list) => fold(list.name) === fold(name))) {
      throw InvalidInput.at('name', 'There is a shared list of this name already.');
    }
    const nameOf = (key = '') => titleOf(book, { section: 'fighterTypes', key });
    const model = shareableRows(book, fighterTypes[0] ?? '');
    const list = keyMaker(book)('sharedLists', name);

    const changes = fighterTypes.flatMap((key): WantedRow[] => {
      requireChosen(book, { section: 'fighterTypes', key }, 'fighterTypes');
      const own = shareableRows(book, key);
      if (own.length === 0)
        throw InvalidInput.at('', `${nameOf(key)} has no list rows of its own.`);
      if (fingerprintOf(own) !== fingerprintOf(model)) {
        throw InvalidInput.at(
          '',
          `${nameOf(key)} and ${nameOf(fighterTypes[0])} have different rows.`,
        );
      }
      // The rows came before the type's other lists, so the list that takes their place does too.
      const lists = [list, ...listsOf(book, key)];
      return [
        { section: 'fighterTypes', row: { ...book.fighterTypes.require(key), lists } },
        ...own.map((row) => ({ section: ownListSection(row), key: row.key, row: null })),
      ];
    });
    const entries = model.map(
      ({ equipment, weaponProfile, accessory, upgrade, cost, source, page, notes }): WantedRow => ({
        section: 'sharedListEntries',
        row: { list, equipment, weaponProfile, accessory, upgrade, cost, source, page, notes },
      }),
    );
    return {
      title: name,
      rows: [{ section: 'sharedLists', row: { key: list, name } }, ...changes, ...entries],
      opens: { section: 'sharedLists', key: list },
    };
  },
});
