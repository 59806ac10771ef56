import { catalogueOf } from '../../admin/catalogue.js';

const screen = { module: new URL('file:///screens.js'), name: 'Anything' };
const books = { id: 'books', roles: [], properties: { title: { label: 'Title', in: ['list'] } } };

test('a later plugin adds properties and actions to an earlier resource', () => {
  const extension = {
    resources: ['books'],
    properties: { state: { label: 'State', in: ['list'] } },
    actions: { lend: { type: 'record', label: 'Lend', roles: [], screen } },
  };
  const [resource] = catalogueOf([{ resources: [books] }, { extensions: [extension] }]).resources;
  expect(Object.keys(resource.properties)).toEqual(['title', 'state']);
  expect(Object.keys(resource.actions)).toEqual(['lend']);
});

test.each([
  ['a page without roles', { pages: [{ name: 'loans', screen }] }, 'the page "loans"'],
  ['a slot without roles', { slots: [{ slot: 'home', screen }] }, 'the component "Anything"'],
  [
    'an action without roles',
    { resources: [{ ...books, actions: { lend: { screen } } }] },
    'the action "lend" of "books"',
  ],
  ['a name used twice', { resources: [books, books] }, '"books"'],
  ['an extension of nothing', { extensions: [{ resources: ['maps'] }] }, '"maps"'],
])('%s is refused by name', (_what, part, named) => {
  expect(() => catalogueOf([part])).toThrow(named);
});
