import { type RecordJSON, type ResourceJSON } from 'adminjs';
import { hasRole, type Actor } from '../../server/index.js';
import { currentAdminOf } from '../current-admin.js';
import { flatten } from '../flatten.js';
import { propertiesIn } from '../resources/list-query.js';
import { rootOf } from '../resources/nested.js';
import { declaredParams } from '../resources/record-views.js';
import type { Place } from '../views.js';
import type { ExtendedResource } from './resource.js';

/** A resource as AdminJS's components expect it, with only what is declared and open to this user. */
export function resourceJson(resource: ExtendedResource, actor: Actor): ResourceJSON {
  const decorator = resource.source.decorate();
  const json = decorator.toJSON(currentAdminOf(actor));
  const labelled = (name: string, place?: Place) => {
    const property = decorator.getPropertyByKey(name)?.toJSON(place);
    const label = resource.properties[name]?.label ?? property?.label ?? name;
    return property ? [{ ...property, label }] : [];
  };
  const placed = (place: Place) =>
    (resource.order?.[place] ?? propertiesIn(resource, place)).flatMap((name) =>
      labelled(name, place),
    );
  const declared = Object.keys(json.properties)
    .filter((path) => Object.hasOwn(resource.properties, rootOf(path)))
    .flatMap((path) => labelled(path));
  return {
    ...json,
    name: resource.label,
    navigation: null,
    actions: json.actions.filter(({ name }) => {
      const roles = (resource.served[name] ?? resource.actions[name])?.roles;
      return roles && hasRole(actor, roles);
    }),
    properties: Object.fromEntries(declared.map((property) => [property.propertyPath, property])),
    listProperties: placed('list'),
    showProperties: placed('show'),
    filterProperties: placed('filter'),
    editProperties: placed('edit'),
  };
}

/** A record as they expect it: flattened, with only the title of one that the user may not read. */
export function recordJson(
  resources: readonly ExtendedResource[],
  resource: ExtendedResource,
  actor: Actor,
  record: RecordJSON,
): RecordJSON {
  const populated = Object.entries(record.populated ?? {}).flatMap(([path, referred]) => {
    const reference = resource.properties[rootOf(path)]?.reference;
    const target = resources.find(({ id }) => id === reference);
    if (!target || !referred?.params) return [];
    const params = hasRole(actor, target.roles) ? referred.params : {};
    const shallow = { ...referred, params, populated: {} };
    return [[path, recordJson(resources, target, actor, shallow)] as const];
  });
  return {
    ...record,
    params: flatten(declaredParams(resource, { params: record.params ?? {} })),
    populated: Object.fromEntries(populated),
  };
}
