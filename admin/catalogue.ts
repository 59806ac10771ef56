import { SetupError, type Role } from '../server/index.js';
import type {
  AdminAction,
  AdminPage,
  AdminPart,
  AdminResource,
  ResourceExtension,
  Screen,
  SlotFill,
} from './contract.js';
import { shellScreen } from './host-part.js';

const DEFAULT_ORDER = 50;

/** A resource with all its extensions applied. */
export interface ExtendedResource extends AdminResource {
  actions: Record<string, AdminAction>;
  annotators: NonNullable<ResourceExtension['annotate']>[];
}

/** Everything that the plugins bring, put together and checked. */
export interface Catalogue {
  resources: ExtendedResource[];
  pages: AdminPage[];
  slots: SlotFill[];
}

export function catalogueOf(parts: readonly AdminPart[]): Catalogue {
  const extensions = parts.flatMap((part) => part.extensions ?? []);
  const catalogue = {
    resources: parts.flatMap((part) => part.resources ?? []).map((one) => extend(one, extensions)),
    pages: parts.flatMap((part) => part.pages ?? []),
    slots: parts
      .flatMap((part) => part.slots ?? [])
      .sort((one, other) => (one.order ?? DEFAULT_ORDER) - (other.order ?? DEFAULT_ORDER)),
  };
  checkNames(catalogue, extensions);
  checkRoles(catalogue);
  return catalogue;
}

export function screensOf({ resources, pages, slots }: Catalogue): Screen[] {
  const users = resources.flatMap(({ actions, properties, recordScreen }) => [
    ...Object.values(actions),
    ...Object.values(properties),
    { screen: recordScreen },
  ]);
  return [...users, ...pages, ...slots].flatMap(({ screen }) => screen ?? []);
}

function extend(resource: AdminResource, extensions: ResourceExtension[]): ExtendedResource {
  const own = extensions.filter(({ resources }) => resources.includes(resource.id));
  const layers = [resource, ...own];
  const merged = <Value>(maps: (Record<string, Value> | undefined)[]) =>
    Object.fromEntries(maps.flatMap((map) => Object.entries(map ?? {})));
  return {
    ...resource,
    properties: merged(layers.map((layer) => layer.properties)),
    actions: merged([editorActions(resource), ...layers.map((layer) => layer.actions)]),
    recordScreen: layers.findLast((layer) => layer.recordScreen)?.recordScreen,
    annotators: own.flatMap(({ annotate }) => annotate ?? []),
  };
}

function editorActions({ editors: roles, singular }: AdminResource): Record<string, AdminAction> {
  if (!roles) return {};
  const screen = shellScreen('RecordForm');
  return {
    new: { type: 'resource', label: `New ${singular}`, variant: 'primary', roles, screen },
    edit: { type: 'record', label: 'Edit', variant: 'primary', roles, screen },
    delete: {
      type: 'record',
      label: 'Delete',
      dialog: true,
      roles,
      screen: shellScreen('DeleteRecord'),
    },
  };
}

function checkNames({ resources, pages }: Catalogue, extensions: ResourceExtension[]): void {
  const ids = resources.map(({ id }) => id);
  for (const names of [ids, pages.map(({ name }) => name)]) {
    const bad = names.find((name, at) => names.indexOf(name) !== at || !/^[\w-]+$/.test(name));
    if (bad !== undefined) {
      throw new SetupError(
        `Rename the page or resource "${bad}": a name is used once, and holds letters, digits, - and _.`,
      );
    }
  }
  const unknown = [
    ...extensions.flatMap((extension) => extension.resources),
    ...resources.flatMap(({ properties }) =>
      Object.values(properties).flatMap(({ reference }) => reference ?? []),
    ),
  ].find((id) => !ids.includes(id));
  if (unknown) {
    throw new SetupError(`A plugin refers to the resource "${unknown}", which no plugin brings.`);
  }
}

/** A plugin written in JavaScript has no compiler to remind it. */
function checkRoles({ resources, pages, slots }: Catalogue): void {
  const check = (what: string, { roles }: { roles?: readonly Role[] }) => {
    if (!roles) throw new SetupError(`Give ${what} its "roles"; an empty list means admins only.`);
  };
  for (const page of pages) check(`the page "${page.name}"`, page);
  for (const fill of slots) check(`the component "${fill.screen.name}"`, fill);
  for (const resource of resources) {
    check(`the resource "${resource.id}"`, resource);
    for (const [name, action] of Object.entries(resource.actions)) {
      check(`the action "${name}" of "${resource.id}"`, action);
    }
  }
}
