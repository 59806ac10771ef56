import type { PropertyDecorator, PropertyType as AdminJsType, ResourceDecorator } from 'adminjs';
import type { AdminProperty } from '../contract.js';
import type { Place, PropertyType, PropertyView, ResourceView } from '../views.js';
import type { Translations } from './translations.js';

const PLACES = ['list', 'show', 'filter', 'edit'] as const satisfies Place[];

/** In a list that does not choose its own, as in AdminJS. */
const MAX_COLUMNS = 8;

const TYPES: Partial<Record<AdminJsType | 'object', PropertyType>> = {
  number: 'number',
  float: 'number',
  boolean: 'boolean',
  datetime: 'time',
  textarea: 'longText',
  mixed: 'json',
  object: 'json',
};

/** The types that we have no control for. */
const LEFT_TO_ADMINJS: AdminJsType[] = ['richtext', 'password', 'currency', 'phone', 'key-value'];

export interface ExtendedProperty extends AdminProperty, Pick<PropertyView, 'drawnByAdminJs'> {
  type: PropertyType;
  /** It can be written, and is never sent. */
  secret?: boolean;
}

/** The order that `listProperties` and its like give. */
export function orderOf({ options }: ResourceDecorator): NonNullable<ResourceView['order']> {
  return Object.fromEntries(
    PLACES.flatMap((place) => {
      const names = options[`${place}Properties`];
      return names?.length ? [[place, names]] : [];
    }),
  );
}

/**
 * The declared properties, with what AdminJS's options say laid over them. `all` is true
 * for a plain AdminJS resource, which declares whatever AdminJS would show.
 */
export function propertiesOf(
  decorator: ResourceDecorator,
  declared: { own: Record<string, AdminProperty>; all: boolean },
  translations: Translations,
): Record<string, ExtendedProperty> {
  const { options, properties } = decorator;
  const order = orderOf(decorator);
  const named = [...Object.keys(options.properties ?? {}), ...Object.values(order).flat()];
  const byAdminJs = Object.values(properties)
    // AdminJS's own sort turns properties of equal position around.
    .sort((one, other) => one.position() - other.position())
    .map((property) => property.name())
    .filter((name) => declared.all || named.includes(name));
  const listed = byAdminJs
    .filter((name) => properties[name]?.isVisible('list'))
    .slice(0, MAX_COLUMNS);

  function isIn(place: Place, name: string): boolean {
    const [own, property] = [declared.own[name], properties[name]];
    const chosen = order[place];
    if (chosen) return chosen.includes(name);
    if (own && property?.options.isVisible === undefined) return own.in.includes(place);
    if (!property?.isVisible(place)) return false;
    if (place === 'list') return !declared.all || listed.includes(name);
    return place !== 'filter' || !(property.isVirtual || typeOf(property) === 'json');
  }

  const entries = [...new Set([...Object.keys(declared.own), ...byAdminJs])].flatMap((name) => {
    const [own, property] = [declared.own[name], properties[name]];
    const places = PLACES.filter((place) => isIn(place, name));
    if (places.length === 0 && (!own || property?.options.isVisible === false)) return [];
    const whole: ExtendedProperty = {
      label: translations.label('properties', name, decorator.id()),
      ...own,
      in: places,
      type: own?.type ?? typeOf(property),
      ...(property && byAdminJs.includes(name) && fromOptions(property, own, translations)),
    };
    return [[name, whole] as const];
  });
  return Object.fromEntries(entries);
}

const typeOf = (property?: PropertyDecorator): PropertyType =>
  (property && TYPES[property.options.type ?? property.property.type()]) ?? 'text';

function fromOptions(
  property: PropertyDecorator,
  own: AdminProperty | undefined,
  translations: Translations,
): Partial<ExtendedProperty> {
  const { components = {}, description, reference, type } = property.options;
  const resource = property.resource().id();
  const choices = property.availableValues()?.map(({ value, label }) => ({
    value: String(value),
    label:
      translations.find('labels', `${property.name()}.${value}`, resource) ??
      label ??
      String(value),
  }));
  const hasParts = property.isArray() || property.subProperties().length > 0;
  const isForeign = hasParts || (type && LEFT_TO_ADMINJS.includes(type));
  return {
    choices: own?.choices ?? choices,
    reference: reference ?? own?.reference ?? property.property.reference() ?? undefined,
    hint: description
      ? (translations.find('messages', description, resource) ?? description)
      : own?.hint,
    secret: type === 'password',
    drawnByAdminJs: PLACES.filter(
      (place) => components[place] ?? (isForeign && place !== 'filter'),
    ),
  };
}
