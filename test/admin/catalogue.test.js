import { fileURLToPath } from 'node:url';
import { BaseProperty, BaseResource, buildFeature, ComponentLoader } from 'adminjs';
import { catalogueOf } from '../../admin/catalogue.js';

class Books extends BaseResource {
  id = () => 'books';
  properties = () =>
    ['id', 'title', 'lockerCode'].map((path) => new BaseProperty({ path, isId: path === 'id' }));
}

const screen = { module: new URL('file:///screens.js'), name: 'Anything' };
const handler = () => ({});
const books = (more) => ({
  id: 'books',
  source: new Books(),
  roles: ['curator', 'support'],
  properties: { title: { label: 'Title', in: ['list'] } },
  ...more,
});
const withAction = (name, action) => ({ resources: [books({ actions: { [name]: action } })] });
const resourceOf = (...parts) => catalogueOf(parts).resources[0];

function overriding(name) {
  const componentLoader = new ComponentLoader();
  componentLoader.override(name, fileURLToPath(import.meta.url));
  return { componentLoader };
}

test('a later plugin adds properties and actions to an earlier resource', () => {
  const extension = {
    resources: ['books'],
    properties: { state: { label: 'State', in: ['list'] } },
    actions: { lend: { type: 'record', label: 'Lend', roles: [], screen } },
  };
  const resource = resourceOf({ resources: [books()] }, { extensions: [extension] });
  expect(Object.keys(resource.properties)).toEqual(['title', 'state']);
  expect(Object.keys(resource.actions)).toEqual(['lend']);
});

test('the hooks of features, options and extensions add up, in that order', () => {
  const hooks = [() => 1, () => 2, () => 3];
  const [first, second, third] = hooks.map((before) => ({ actions: { edit: { before } } }));
  const own = books({ editors: ['curator'], features: [buildFeature(first)], options: second });
  const { served } = resourceOf({
    resources: [own],
    extensions: [{ resources: ['books'], ...third }],
  });
  expect(served.edit).toMatchObject({ before: hooks, roles: ['curator'] });
});

test('a screen for "edit" does not give its roles the handler', () => {
  const edit = { type: 'record', label: 'Suggest', roles: ['support'], screen };
  const { actions, served } = resourceOf({
    resources: [books({ editors: ['curator'], actions: { edit } })],
  });
  expect([actions.edit.roles, served.edit.roles]).toEqual([['support'], ['curator']]);
});

test('a plain resource and its actions are for admins until a role is given them', () => {
  const options = {
    actions: { lend: { actionType: 'record', isAccessible: true, handler } },
    properties: { lockerCode: { isVisible: false } },
  };
  const { served, properties } = resourceOf({ resources: [{ resource: new Books(), options }] });
  expect(Object.keys(served)).toEqual([
    'list',
    'search',
    'show',
    'new',
    'edit',
    'delete',
    'bulkDelete',
    'lend',
  ]);
  expect(Object.values(served).flatMap(({ roles }) => roles)).toEqual([]);
  expect(Object.keys(properties)).toEqual(['title', 'id']);
});

test('options that have no effect are named in a warning for each action', () => {
  const actions = {
    list: { showFilter: false },
    edit: { showInDrawer: true },
    lend: { handler, icon: 'Book', containerWidth: 0.5, hideActionHeader: true },
    mend: { handler, showInDrawer: true },
  };
  expect(resourceOf({ resources: [books({ editors: [], actions })] }).warnings).toEqual([
    'The back office ignores "showFilter" on the action "list" of "books".',
    'The back office ignores "showInDrawer" on the action "edit" of "books".',
    'The back office ignores "icon", "containerWidth", "hideActionHeader" on the action "lend" of "books".',
  ]);
});

test.each([
  ['a page without roles', { pages: [{ name: 'loans', screen }] }, 'the page "loans"'],
  ['a slot without roles', { slots: [{ slot: 'home', screen }] }, 'the component "Anything"'],
  ['a screen without roles', withAction('lend', { screen }), /"lend" of "books".*"roles"/],
  ['a name used twice', { resources: [books(), books()] }, '"books"'],
  ['an extension of nothing', { extensions: [{ resources: ['maps'] }] }, '"maps"'],
  ['an override of the shell', overriding('Sidebar'), '"Sidebar"'],
  ['a dashboard', { dashboard: { handler } }, '"dashboard"'],
  ['AdminJS’s pages', { pages: { loans: { handler } } }, '"pages"'],
  ['another language', { locale: { translations: { de: {} } } }, '"de"'],
  ['a layout', withAction('lend', { handler, layout: ['title'] }), '"layout"'],
  ['a component for the list', withAction('list', { component: 'Mine' }), '"list" of "books"'],
  ['a component in no loader', withAction('lend', { component: 'Mine' }), '"Mine"'],
  [
    'a hook that would never run',
    withAction('edit', { before: handler }),
    /"edit" of "books".*hooks/,
  ],
  ['an action that does nothing', withAction('lend', { actionType: 'record' }), '"handler"'],
  ['an async check', withAction('lend', { handler, isAccessible: async () => false }), 'async'],
  ['a resource over nothing', { resources: [{ resource: {} }] }, 'Sequelize model'],
])('%s is refused by name', (_what, part, named) => {
  expect(() => catalogueOf([part])).toThrow(named);
});
