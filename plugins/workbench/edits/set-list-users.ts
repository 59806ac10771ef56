import { z } from 'zod';
import { keyText } from '../../../server/index.js';
import { listsOf } from '../../content/index.js';
import { defineEdit, requireChosen, type WantedRow } from './edit.js';

const types = z.array(keyText()).default([]);

export const setListUsers = defineEdit({
  name: 'set-list-users',
  summary:
    'Give a shared list to some fighter types, after those they have, and take it from others',
  input: z.strictObject({ list: keyText(), add: types, remove: types }),
  plan(book, { list, add, remove }) {
    requireChosen(book, { section: 'sharedLists', key: list }, 'list');
    function naming(key: string, lists: readonly string[]): WantedRow {
      requireChosen(book, { section: 'fighterTypes', key }, 'fighterTypes');
      return { section: 'fighterTypes', row: { ...book.fighterTypes.require(key), lists } };
    }
    const others = (type: string) => listsOf(book, type).filter((key) => key !== list);
    return {
      title: `the fighter types of ${book.sharedLists.require(list).name}`,
      rows: [
        ...add.map((key) => naming(key, [...new Set([...listsOf(book, key), list])])),
        ...remove.map((key) => naming(key, others(key))),
      ],
    };
  },
});
