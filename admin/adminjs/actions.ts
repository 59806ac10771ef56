import { types } from 'node:util';
import { ListAction } from 'adminjs';
import { hasRole, SetupError, type Role } from '../../server/index.js';
import { showRecords, WRITE_HANDLERS } from '../actions/handlers.js';
import type { AdminAction, AdminResource } from '../contract.js';
import { shellScreen } from '../host-part.js';
import type { ActionType, ActionView } from '../views.js';
import type { MergedAction } from './options.js';
import type { Translations } from './translations.js';

/** A button or a page, and who is offered it. */
export type OfferedAction = AdminAction & Pick<ActionView, 'immediate' | 'component' | 'guard'>;

/** An action with a handler, and who may run that. */
export interface ServedAction extends Omit<MergedAction, 'actionType'> {
  actionType: ActionType;
  roles: readonly Role[];
  methods: readonly ('get' | 'post')[];
}

type Owner = Pick<AdminResource, 'id' | 'singular' | 'roles' | 'editors'>;

/** They change only a look, and features often set them, so they are not refused. */
const LEFT_TO_THE_SHELL = ['icon', 'containerWidth', 'hideActionHeader', 'showFilter'] as const;

const listRecords = ListAction.handler as MergedAction['handler'];

/** `search` lists too, so that pickers get the same filters, limits and references. */
const READING: Record<string, MergedAction> = {
  list: { actionType: 'resource', handler: listRecords },
  search: { actionType: 'resource', handler: listRecords },
  show: { actionType: 'record', handler: showRecords },
};

function writing({ singular }: Owner): Record<string, MergedAction> {
  const form = { variant: 'primary', screen: shellScreen('RecordFormPage') } as const;
  const removal = { label: 'Delete', guard: 'This cannot be undone.' };
  return {
    new: { ...form, actionType: 'resource', label: `New ${singular}` },
    edit: { ...form, actionType: 'record', label: 'Edit' },
    delete: { ...removal, actionType: 'record' },
    bulkDelete: { ...removal, actionType: 'bulk' },
  };
}

/** Sorts a resource's actions into what users are offered and what the server runs. */
export function actionsOf(
  owner: Owner,
  given: Record<string, MergedAction>,
  translations: Translations,
) {
  const offered: Record<string, OfferedAction> = {};
  const served: Record<string, ServedAction> = {};
  const stock = writing(owner);
  const readers = (roles: readonly Role[]) =>
    roles.filter((role) => hasRole({ role }, owner.roles));

  for (const [name, base] of Object.entries(READING)) {
    const { roles = owner.roles, ...action } = { ...base, ...given[name] };
    check(owner, name, action);
    served[name] = { ...action, actionType: typeOf(base), roles: readers(roles), methods: ['get'] };
  }

  for (const name of new Set([
    ...(owner.editors ? Object.keys(stock) : []),
    ...Object.keys(given),
  ])) {
    const own = given[name] ?? {};
    if ((Object.hasOwn(READING, name) && !own.screen) || own.isAccessible === false) continue;
    const editors = Object.hasOwn(stock, name) ? (own.roles ?? owner.editors) : undefined;
    const action = { ...(Object.hasOwn(stock, name) && stock[name]), ...own };
    action.handler ??= editors && WRITE_HANDLERS[name];
    if (typeof action.component === 'string') action.handler ??= showRecords;
    check(owner, name, action);

    const roles = own.roles ?? own.screenRoles ?? editors ?? [];
    const label =
      translations.find('actions', name, owner.id) ??
      action.label ??
      translations.label('actions', name, owner.id);
    offered[name] = { label, roles, ...lookOf(name, action) };
    if (!action.handler) continue;
    // A hook may take any call of these two for a change, as AdminJS's logger does.
    const onlyPosts = ['new', 'delete'].includes(name) && typeof action.component !== 'string';
    served[name] = {
      ...action,
      actionType: typeOf(action),
      roles: editors ?? readers(roles),
      methods: onlyPosts ? ['post'] : ['get', 'post'],
    };
  }
  return { offered, served };
}

const typeOf = ({ actionType = 'resource' }: MergedAction): ActionType => actionType;

function lookOf(name: string, action: MergedAction): Omit<OfferedAction, 'label' | 'roles'> {
  const { component, screen, guard, when } = action;
  const type = typeOf(action);
  const variant =
    action.variant === 'primary' || action.variant === 'danger' ? action.variant : undefined;
  const look = { type, variant, when, guard };
  if (typeof component === 'string') {
    const dialog = type === 'bulk' || action.showInDrawer === true;
    return { ...look, component, dialog, screen: shellScreen('AdminJsAction', { name }) };
  }
  const { dialog, takesAllMatching } = action;
  if (screen) return { ...look, screen, dialog, takesAllMatching };
  const confirmation = shellScreen('ConfirmAction', { name });
  return { ...look, dialog: true, immediate: !guard, screen: confirmation };
}

/** A sentence for each action that has options without effect here. */
export function warningsAbout(id: string, given: Record<string, MergedAction>): string[] {
  return Object.entries(given).flatMap(([name, action]) => {
    const ignored: string[] = LEFT_TO_THE_SHELL.filter((option) => action[option] !== undefined);
    const isPage = name === 'show' || (['new', 'edit'].includes(name) && !action.component);
    if (action.showInDrawer && isPage) ignored.push('showInDrawer');
    if (ignored.length === 0) return [];
    const options = ignored.map((option) => `"${option}"`).join(', ');
    return `The back office ignores ${options} on the action "${name}" of "${id}".`;
  });
}

function check({ id }: Owner, name: string, action: MergedAction): void {
  const refuse = (remedy: string) => {
    throw new SetupError(`Mend the action "${name}" of "${id}": ${remedy}.`);
  };
  const { handler, before, after, screen, component, layout, parent } = action;
  if (handler && !/^[\w-]+$/.test(name)) refuse('a name holds letters, digits, - and _');
  if (!['resource', 'record', 'bulk'].includes(typeOf(action))) {
    refuse('its type must be "resource", "record" or "bulk"');
  }
  if ([action.isAccessible, action.isVisible].some(types.isAsyncFunction)) {
    refuse('"isAccessible" and "isVisible" cannot be async');
  }
  if (layout) refuse('"layout" is not supported, so give it a "component"');
  if (parent) refuse('"parent" is not supported, since actions have no menus');
  if (component && ['list', 'search'].includes(name)) {
    refuse('the list cannot be replaced, so use the slots "list.banner" and "list.buttons"');
  }
  if (!handler && (before ?? after)) refuse('it has hooks, but no "handler" for them to run with');
  const isOwnScreen = screen && 'screenRoles' in action;
  if (!handler && !isOwnScreen) refuse('give it a "handler", a "component" or a "screen"');
  if (isOwnScreen && !action.screenRoles)
    refuse('give it its "roles"; an empty list means admins only');
}
