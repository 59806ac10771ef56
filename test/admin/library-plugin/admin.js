import { ModelResource, screensIn } from 'musterbook/admin';

const screen = screensIn(new URL('./screens.jsx', import.meta.url));
const everywhere = ['list', 'show', 'filter', 'edit'];
const access = { roles: ['curator', 'support'], editors: ['curator'] };

export const libraryAdmin = ({ Shelf, Book }) => ({
  resources: [
    {
      ...access,
      id: 'shelves',
      source: new ModelResource(Shelf),
      label: 'Shelves',
      singular: 'shelf',
      whenEmpty: 'Add a shelf.',
      title: 'name',
      search: ['name'],
      sort: { sortBy: 'name', direction: 'asc' },
      properties: { name: { label: 'Name', in: everywhere } },
    },
    {
      ...access,
      id: 'books',
      source: new ModelResource(Book),
      label: 'Books',
      singular: 'book',
      whenEmpty: 'Add a book.',
      title: 'title',
      search: ['title'],
      sort: { sortBy: 'title', direction: 'asc' },
      navigation: { group: 'Library', order: 700 },
      properties: {
        title: { label: 'Title', in: everywhere },
        shelfId: { label: 'Shelf', in: everywhere, reference: 'shelves' },
        price: { label: 'Price', in: everywhere },
        addedAt: { label: 'Added', in: ['list', 'show', 'filter'] },
        details: { label: 'Details', in: ['show', 'edit'] },
      },
    },
  ],
  extensions: [
    {
      resources: ['books'],
      properties: { letters: { label: 'Letters', in: ['show'] } },
      annotate: (records) =>
        records.forEach(({ params }) => (params.letters = params.title.length)),
      actions: {
        tally: { type: 'bulk', label: 'Tally', roles: ['curator'], screen: screen('Tally') },
      },
    },
  ],
  slots: [{ slot: 'banner', roles: ['curator'], screen: screen('Hours', { until: 'six' }) }],
});
