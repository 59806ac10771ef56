import { searchContent } from '../../../plugins/workbench/search-content.js';
import { smallBook } from '../../support/small-rulebook.js';

const item = (key, name) => ({ key, name, category: 'kit', cost: 1 });
const book = smallBook({
  equipment: [
    item('long', 'Long rifle'),
    item('epee', 'Duellist’s épée'),
    item('harpoon', 'Harpoon thrower'),
  ],
  equipmentListItems: ['scout', 'brute'].map((fighterType) => ({ fighterType, equipment: 'long' })),
});
const keys = (text) => searchContent(book, text, 10).map(({ key }) => key);

test.each([
  ['rifle', ['rifle', 'long']],
  ['RIF', ['rifle', 'long']],
  ['rifle long', ['long']],
  ['longrifle', ['long']],
  ['duellists epee', ['epee']],
  ['lnog rilfe', ['long']],
  ['harpon', ['harpoon']],
  ['throwwar', ['harpoon']],
  ['rebel', ['creed']],
  ['rifle slugs', ['slugs']],
  ['scout rifle', ['scout~long']],
  ['rifle xylophone', []],
  ['%_\\ (', []],
])('“%s” finds %j', (text, expected) => {
  expect(keys(text)).toEqual(expected);
});
