import { AdminJS } from 'adminjs';
import { SetupError, type Role } from '../server/index.js';
import { ROOT } from './addresses.js';
import { componentsOf } from './adminjs/components.js';
import { addResource, type ExtendedResource } from './adminjs/resource.js';
import { Translations } from './adminjs/translations.js';
import type { AdminPage, AdminPart, ResourceExtension, Screen, SlotFill } from './contract.js';

export type { ExtendedResource };

const DEFAULT_ORDER = 50;

/** AdminJS's options for what the shell and the host decide. */
const UNSUPPORTED = [
  ...['assets', 'assetsCDN', 'availableThemes', 'branding', 'bundler', 'dashboard', 'databases'],
  ...['defaultTheme', 'env', 'loginPath', 'logoutPath', 'rootPath', 'settings', 'version'],
];

/** Everything that the plugins bring, put together and checked. */
export interface Catalogue {
  admin: AdminJS;
  resources: ExtendedResource[];
  pages: AdminPage[];
  slots: SlotFill[];
  /** The file of each AdminJS component, by its name. */
  components: Map<string, string>;
  translations: Translations;
}

export function catalogueOf(parts: readonly AdminPart[]): Catalogue {
  parts.forEach(checkSupported);
  checkRoles(parts);
  const admin = new AdminJS({ rootPath: ROOT });
  const translations = new Translations();
  for (const { locale } of parts) translations.add(locale?.translations);
  const extensions = parts.flatMap((part) => part.extensions ?? []);
  const resources = parts
    .flatMap((part) => part.resources ?? [])
    .map((resource) => addResource(admin, resource, extensions, translations));
  const catalogue = {
    ...{ admin, resources, translations },
    pages: parts.flatMap((part) => part.pages ?? []),
    slots: parts
      .flatMap((part) => part.slots ?? [])
      .sort((one, other) => (one.order ?? DEFAULT_ORDER) - (other.order ?? DEFAULT_ORDER)),
    // Only now, since features add theirs as they are applied.
    components: componentsOf([admin, ...parts].flatMap((one) => one.componentLoader ?? [])),
  };
  checkNames(catalogue, extensions);
  checkComponents(catalogue);
  return catalogue;
}

export function screensOf({ resources, pages, slots }: Catalogue): Screen[] {
  const users = resources.flatMap(({ actions, properties, recordScreen }) => [
    ...Object.values(actions),
    ...Object.values(properties),
    ...Object.values(properties).map(({ cellEditor }) => ({ screen: cellEditor })),
    { screen: recordScreen },
  ]);
  return [...users, ...pages, ...slots].flatMap(({ screen }) => screen ?? []);
}

function checkSupported(part: AdminPart): void {
  const option = UNSUPPORTED.find((name) => name in part);
  if (option) {
    throw new SetupError(
      `Remove AdminJS's option "${option}", which the back office does not support.`,
    );
  }
  if (part.pages && !Array.isArray(part.pages)) {
    throw new SetupError('Give "pages" as a list of screens: AdminJS’s pages are not supported.');
  }
}

function checkComponents({ resources, components }: Catalogue): void {
  for (const { id, componentNames } of resources) {
    const missing = componentNames.find((name) => !components.has(name));
    if (missing) {
      throw new SetupError(
        `Return the "componentLoader" that holds "${missing}", which the resource "${id}" uses.`,
      );
    }
  }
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
function checkRoles(parts: readonly AdminPart[]): void {
  const check = (what: string, { roles }: { roles?: readonly Role[] }) => {
    if (!roles) throw new SetupError(`Give ${what} its "roles"; an empty list means admins only.`);
  };
  for (const { resources = [], pages = [], slots = [] } of parts) {
    for (const page of pages) check(`the page "${page.name}"`, page);
    for (const fill of slots) check(`the component "${fill.screen.name}"`, fill);
    for (const one of resources) if ('id' in one) check(`the resource "${one.id}"`, one);
  }
}
