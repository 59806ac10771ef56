import { BaseResource, ResourceDecorator } from 'adminjs';
import type { ActionContext, AdminJS, BaseRecord, ResourceOptions } from 'adminjs';
import { Model, Utils } from 'sequelize';
import { hasRole, SetupError } from '../../server/index.js';
import type {
  AdminJsResource,
  AdminProperty,
  AdminResource,
  ResourceExtension,
} from '../contract.js';
import { shellScreen } from '../host-part.js';
import { actorOf } from '../resources/action-context.js';
import { ModelResource } from '../resources/model-resource.js';
import type { ResourceView } from '../views.js';
import { actionsOf, warningsAbout, type OfferedAction, type ServedAction } from './actions.js';
import { mergedOptions, type Layer, type MergedOptions } from './options.js';
import { orderOf, propertiesOf, type ExtendedProperty } from './properties.js';
import type { Translations } from './translations.js';

/** After the built-in groups, and before Administration. */
const NAVIGATION_ORDER = 800;
const STOCK_ACTIONS = ['new', 'edit', 'delete', 'bulkDelete'];

/** A resource with all its extensions, options and features applied. */
export interface ExtendedResource extends AdminResource, Pick<ResourceView, 'order'> {
  properties: Record<string, ExtendedProperty>;
  actions: Record<string, OfferedAction>;
  served: Record<string, ServedAction>;
  annotators: NonNullable<ResourceExtension['annotate']>[];
  remarkers: NonNullable<ResourceExtension['remarks']>[];
  /** The AdminJS components that it names. */
  componentNames: string[];
  /** To be logged at start. */
  warnings: string[];
}

/** Puts a resource together, whichever way it was written, and makes it known to AdminJS. */
export function addResource(
  admin: AdminJS,
  given: AdminResource | AdminJsResource,
  extensions: readonly ResourceExtension[],
  translations: Translations,
): ExtendedResource {
  const isPlain = 'resource' in given;
  const source = sourceOf(isPlain ? given.resource : given.source);
  const id = isPlain ? (given.options?.id ?? source.id()) : given.id;
  const layers: Layer[] = [given, ...extensions.filter(({ resources }) => resources.includes(id))];
  const options = { ...mergedOptions(admin, layers), id };
  if (options.href)
    throw new SetupError(`Remove "href" from "${id}": a page can stand in its place.`);
  translations.add(options.translations, id);

  const decorator = new ResourceDecorator({ resource: source, admin, options });
  const declared = { own: declaredIn(layers), all: isPlain };
  const properties = propertiesOf(decorator, declared, translations);
  const described = isPlain ? describe(given, decorator, properties, translations) : given;
  const { offered, served } = actionsOf(described, options.actions ?? {}, translations);
  const resource: ExtendedResource = {
    ...described,
    ...overrides(options, described),
    ...{ source, properties, served },
    actions: offered,
    order: orderOf(decorator),
    recordScreen: served.show?.component
      ? shellScreen('AdminJsAction', { name: 'show' })
      : layers.findLast((layer) => layer.recordScreen)?.recordScreen,
    annotators: layers.flatMap(({ annotate }) => annotate ?? []),
    remarkers: layers.flatMap(({ remarks }) => remarks ?? []),
    componentNames: [
      ...Object.values(options.actions ?? {}).map(({ component }) => component),
      ...Object.values(options.properties ?? {}).flatMap((one) =>
        Object.values(one.components ?? {}),
      ),
    ].filter((name) => typeof name === 'string'),
    warnings: warningsAbout(id, options.actions ?? {}),
  };
  register(admin, resource, options, isPlain);
  return resource;
}

function sourceOf(given: AdminJsResource['resource']): BaseResource {
  if (typeof given === 'function' && given.prototype instanceof Model)
    return new ModelResource(given);
  if (typeof given === 'object' && 'assignDecorator' in given) return given;
  throw new SetupError('Make each resource over a Sequelize model or an AdminJS BaseResource.');
}

function declaredIn(layers: readonly Layer[]): Record<string, AdminProperty> {
  const all = layers.flatMap(({ properties = {} }) => Object.entries(properties));
  return Object.fromEntries(all.filter(([, property]) => property.in));
}

/** What AdminJS would make of a resource that says no more about itself. */
function describe(
  { roles = [], editors = [] }: AdminJsResource,
  decorator: ResourceDecorator,
  properties: ExtendedResource['properties'],
  translations: Translations,
): Omit<AdminResource, 'source' | 'properties'> {
  const id = decorator.id();
  const label = translations.label('labels', id, id);
  const stored = Object.values(decorator.properties).filter(({ isVirtual }) => !isVirtual);
  const shown = stored.filter((one) => properties[one.name()]?.secret === false);
  const identifier = stored.find((one) => one.isId())?.name();
  if (!identifier) throw new SetupError(`Give the resource "${id}" a primary key.`);
  const title = decorator.options.titleProperty ?? shown.find((one) => one.isTitle())?.name();
  return {
    ...{ id, label, roles, editors },
    singular: Utils.singularize(label.toLowerCase()),
    whenEmpty: 'Its records will be listed here.',
    title: title ?? ((params) => `${Utils.singularize(label)} ${String(params[identifier])}`),
    search: shown.map((one) => one.name()).filter((name) => name === title),
    sort: { sortBy: title ?? identifier, direction: 'asc' },
    navigation: { group: 'More', order: NAVIGATION_ORDER },
  };
}

function overrides(
  { titleProperty, sort, parent, navigation = parent }: MergedOptions,
  resource: Pick<AdminResource, 'title' | 'sort' | 'navigation'>,
) {
  const group = typeof navigation === 'object' ? navigation?.name : navigation;
  const order = resource.navigation?.order ?? NAVIGATION_ORDER;
  const moved = typeof group === 'string' ? { group, order } : resource.navigation;
  return {
    title: titleProperty ?? resource.title,
    sort: { ...resource.sort, ...sort },
    navigation: navigation === false ? undefined : moved,
  };
}

/** From here on AdminJS itself refuses an action to whoever lacks its role. */
function register(
  admin: AdminJS,
  resource: ExtendedResource,
  given: MergedOptions,
  isPlain: boolean,
) {
  const { id, source, title, search, served } = resource;
  const actions = Object.entries({ ...resource.actions, ...served }).map(([name, { roles }]) => {
    const action = { ...given.actions?.[name], ...served[name] };
    const { isAccessible = true } = action;
    const offeredTo = resource.actions[name]?.roles ?? [];
    const admits = (context: ActionContext) => {
      // A feature may turn a record into JSON for nobody.
      if (!context.currentAdmin || !hasRole(actorOf(context), [...roles, ...offeredTo]))
        return false;
      const verdict: unknown =
        typeof isAccessible === 'function' ? isAccessible(context) : isAccessible;
      // AdminJS awaits nothing here, and would take any promise for a yes.
      return Boolean(verdict) && !(verdict instanceof Promise);
    };
    return [name, { ...action, isAccessible: admits }] as const;
  });
  // The hooks of a plain resource may read its hidden properties, so all of them are loaded.
  const loaded = isPlain ? source.properties().map((property) => property.name()) : [];
  const names = [
    ...loaded,
    ...Object.keys(given.properties ?? {}),
    ...Object.keys(resource.properties),
  ];
  const properties = names.map((name) => {
    const { reference, choices, in: places = [] } = resource.properties[name] ?? {};
    const own = given.properties?.[name];
    const custom = {
      ...own?.custom,
      searched: search?.includes(name),
      exact: Boolean(reference ?? choices),
      edited: places.includes('edit'),
    };
    // AdminJS's list ignores the order that it is asked for unless it sees a sortable column.
    const isVisible = name.includes('.') ? own?.isVisible : true;
    return [name, { ...own, reference: reference ?? own?.reference, isVisible, custom }] as const;
  });
  const closed = STOCK_ACTIONS.map((name) => [name, { isAccessible: false }] as const);
  const options: ResourceOptions = {
    id,
    actions: Object.fromEntries<object>([...closed, ...actions]),
    properties: Object.fromEntries(properties),
  };
  source.assignDecorator(admin, options);
  source.decorate().titleOf = (record: BaseRecord) =>
    typeof title === 'string' ? String(record.get(title) ?? record.id()) : title(record.params);
  admin.resources.push(source);
}
