import { hasRole, type Actor, type Role } from '../server/index.js';
import { listUrl, pageUrl } from './addresses.js';
import { componentName } from './assets/bundle.js';
import type { Catalogue, ExtendedResource } from './catalogue.js';
import type { Screen } from './contract.js';
import { currentAdminOf } from './current-admin.js';
import { navigationOf } from './navigation.js';
import { isSortable } from './resources/list-query.js';
import type { ResourceView, ScreenView, SessionView } from './views.js';

const openTo = <Item extends { roles: readonly Role[] }>(actor: Actor, items: readonly Item[]) =>
  items.filter(({ roles }) => hasRole(actor, roles));

const screenView = (screen: Screen): ScreenView => ({
  component: componentName(screen),
  props: screen.props,
});

/** The back office with everything that this user may not use left out. */
export function sessionView(catalogue: Catalogue, actor: Actor): Omit<SessionView, 'csrfToken'> {
  const resources = openTo(actor, catalogue.resources);
  const pages = openTo(actor, catalogue.pages);
  const lists = resources.filter((one) => isShown(one, 'list', actor));

  return {
    user: { id: actor.id, name: actor.name, role: actor.role },
    hasAdminJsComponents: resources.some(
      ({ componentNames, properties }) =>
        componentNames.length > 0 ||
        Object.values(properties).some((one) => one.drawnByAdminJs?.length),
    ),
    navigation: navigationOf([
      ...lists.map((list) => ({ ...list, name: list.id, to: listUrl(list.id) })),
      ...pages.map((page) => ({ ...page, to: pageUrl(page.name) })),
    ]),
    resources: resources.map((resource) => resourceView(resource, actor)),
    pages: pages.map(({ name, label, screen }) => ({ name, label, screen: screenView(screen) })),
    slots: openTo(actor, catalogue.slots).map(({ slot, resources, screen }) => ({
      slot,
      resources,
      screen: screenView(screen),
    })),
  };
}

const actionOf = ({ source }: ExtendedResource, name: string) => source.decorate().actions[name];

/** For an action of the whole resource. The others are asked about each record. */
function isShown(resource: ExtendedResource, name: string, actor: Actor): boolean {
  const [action, currentAdmin] = [actionOf(resource, name), currentAdminOf(actor)];
  return Boolean(action?.isAccessible(currentAdmin) && action.isVisible(currentAdmin));
}

function resourceView(resource: ExtendedResource, actor: Actor): ResourceView {
  const { id, label, singular, description, whenEmpty, sort, order, recordScreen } = resource;
  const actions = Object.entries(resource.actions).map(([name, action]) => ({ name, ...action }));
  return {
    ...{ id, label, singular, description, whenEmpty, sort, order },
    searchable: Boolean(resource.search?.length),
    recordScreen: recordScreen && screenView(recordScreen),
    properties: Object.entries(resource.properties).map(([name, property]) => ({
      ...property,
      name,
      sortable: isSortable(resource, name),
      screen: property.screen && screenView(property.screen),
      cellEditor: property.cellEditor && screenView(property.cellEditor),
    })),
    actions: openTo(actor, actions).map(
      ({ name, type, label, variant, dialog, screen, ...action }) => ({
        ...{ name, type, label, variant, immediate: action.immediate, component: action.component },
        guard: action.guard,
        takesAllMatching: action.takesAllMatching,
        hidden: type === 'resource' && !isShown(resource, name, actor),
        dialog: dialog ?? type === 'bulk',
        screen: screenView(screen),
      }),
    ),
  };
}
