import { isDeepStrictEqual } from 'node:util';
import { type RecordJSON } from 'adminjs';
import { InvalidInput, type Problem } from '../../server/index.js';
import type { ExtendedResource } from '../catalogue.js';
import { flatten } from '../flatten.js';
import { nested } from '../resources/nested.js';
import { declaredParams } from '../resources/record-views.js';

type Values = Record<string, unknown>;

const isEdited = ({ properties }: ExtendedResource, name: string) =>
  Object.hasOwn(properties, name) && properties[name]?.in.includes('edit');

/** Refuses any value for a property that is not declared for editing. */
export function requireEditable(resource: ExtendedResource, payload: Values): void {
  const problems: Problem[] = Object.keys(payload)
    .filter((name) => !isEdited(resource, name))
    .map((path) => ({ path, message: 'There is no such field, or it cannot be changed here.' }));
  if (problems.length > 0) throw new InvalidInput(problems);
}

/**
 * Reads what `useRecord` sends: the whole record, flattened, with every value as text. Whatever comes
 * back as it was sent out gets its type again, or is left out if it cannot be edited.
 */
export function fromAdminJsForm(
  resource: ExtendedResource,
  payload: Values,
  record?: RecordJSON,
): Values {
  const current = JSON.parse(
    JSON.stringify(record ? declaredParams(resource, record) : {}),
  ) as Values;
  const sent = new Map(Object.entries(flatten(current)));
  const retyped = Object.entries(payload).map(([path, value]): [string, unknown] => {
    const before = sent.get(path);
    const isPlain = typeof before === 'number' || typeof before === 'boolean';
    return [path, isPlain && String(before) === value ? before : value];
  });
  const untouched = nested(Object.fromEntries(sent));
  const stored = resource.source.properties().map((property) => property.name());

  const entries = Object.entries(nested(Object.fromEntries(retyped))).flatMap(([name, value]) => {
    const isSame = Object.hasOwn(current, name) && isDeepStrictEqual(value, untouched[name]);
    if (isEdited(resource, name)) {
      return [[name, isSame ? current[name] : typed(resource.properties[name], value)] as const];
    }
    const isComputed = Object.hasOwn(resource.properties, name) && !stored.includes(name);
    return isSame || isComputed ? [] : [[name, value] as const];
  });
  return Object.fromEntries(entries);
}

/** Empty is null, never 0. What is not a number is passed on, for the resource to refuse by name. */
function typed(
  property: ExtendedResource['properties'][string] | undefined,
  value: unknown,
): unknown {
  if (typeof value !== 'string') return value;
  if (value.trim() === '') return null;
  const isNumber = property?.type === 'number' && String(Number(value)) === value.trim();
  return isNumber ? Number(value) : value;
}
