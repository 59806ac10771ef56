import { SMALL_RULEBOOK, smallBook } from './small-rulebook.js';

const LISTS = { scout: ['armoury', 'bazaar'], brute: ['armoury'], chief: ['cache'] };

export const entry = (list, thing, cost, more) => ({ list, ...thing, cost, ...more });

/** These rows, over three empty shared lists that the small rulebook's fighter types name. */
export const withLists = ({ sharedLists = [], ...content } = {}) => ({
  sharedLists: ['Armoury', 'Bazaar', 'Cache']
    .map((name) => ({ key: name.toLowerCase(), name }))
    .map((list) => sharedLists.find(({ key }) => key === list.key) ?? list),
  fighterTypes: SMALL_RULEBOOK.fighterTypes.map((type) => ({ ...type, lists: LISTS[type.key] })),
  ...content,
});

export const listsBook = (content) => smallBook(withLists(content));
