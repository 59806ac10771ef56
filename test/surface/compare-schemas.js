import { isDeepStrictEqual } from 'node:util';
import { GIVEN, TAKEN } from './direction.js';

const LOWER_BOUNDS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties'];
const UPPER_BOUNDS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties'];
const RULES = ['pattern', 'format', 'multipleOf', 'uniqueItems', 'not'];

const typeOfValue = (value) => (value === null ? 'null' : typeof value);
const kindOf = ({ type }) => (type === 'integer' ? 'number' : type);
const describe = (form) =>
  'const' in form ? JSON.stringify(form.const) : (form.type ?? 'anything');

/** The forms that a value may take: each has one type, and at most one value. */
function formsOf(schema, document) {
  if (typeof schema === 'boolean') return schema ? [{}] : [];
  const { $ref, anyOf, oneOf, allOf, enum: values, ...rest } = schema;
  const expand = (parts) => parts.flatMap((part) => formsOf(merged(rest, part), document));
  if ($ref)
    return expand([
      $ref
        .split('/')
        .slice(1)
        .reduce((part, key) => part[key], document),
    ]);
  if (anyOf ?? oneOf) return expand(anyOf ?? oneOf);
  if (allOf) {
    return allOf.reduce(
      (forms, part) =>
        forms.flatMap((form) => formsOf(part, document).map((more) => merged(form, more))),
      [rest],
    );
  }
  if (values) return values.map((value) => ({ ...rest, type: typeOfValue(value), const: value }));
  return [rest.type].flat().map((type) => ({ ...rest, type }));
}

function merged(one, other) {
  if (!one.properties || !other.properties) return { ...one, ...other };
  const required = [...(one.required ?? []), ...(other.required ?? [])];
  return { ...one, ...other, required, properties: { ...one.properties, ...other.properties } };
}

/**
 * Makes the function that says what one JSON Schema has lost of another. The documents are those
 * in which the two sides' `$ref`s are looked up.
 */
export function schemaComparer(recordedDocument, presentDocument) {
  const underWay = [];

  function compare(before, now, direction, place) {
    if (underWay.some(([one, other]) => one === before && other === now)) return [];
    underWay.push([before, now]);
    const [old, present] = [formsOf(before, recordedDocument), formsOf(now, presentDocument)];
    const faults = old.flatMap((form) => lossOf(form, present, direction, place));
    underWay.pop();

    if (direction === TAKEN) {
      const isKept = before.default === undefined || isDeepStrictEqual(before.default, now.default);
      if (!isKept) faults.push(`${place} no longer defaults to ${JSON.stringify(before.default)}`);
    } else {
      // One more of a kind is an addition. A null, or a number among strings, is a surprise.
      const isExpected = (form) => old.some((was) => !was.type || kindOf(was) === kindOf(form));
      const surprises = present.filter((form) => !isExpected(form));
      faults.push(...surprises.map((form) => `${place} may now be ${describe(form)}`));
    }
    return [...new Set(faults)];
  }

  function lossOf(was, forms, direction, place) {
    if (direction === GIVEN && (!was.type || was.type === 'null')) return [];
    const attempts = [];
    for (const is of forms) {
      if (is.type && kindOf(is) !== kindOf(was)) continue;
      if ('const' in is && is.const !== was.const && (direction === TAKEN || 'const' in was))
        continue;
      const faults = [
        ...limitFaults(was, is, direction, place),
        ...partFaults(was, is, direction, place),
      ];
      if (faults.length === 0) return [];
      attempts.push(faults);
    }
    const [nearest] = attempts.sort((one, other) => one.length - other.length);
    return nearest ?? [`${place} can no longer be ${describe(was)}`];
  }

  function partFaults(was, is, direction, place) {
    const faults = Object.entries(was.properties ?? {}).flatMap(([name, part]) =>
      is.properties?.[name]
        ? compare(part, is.properties[name], direction, `${place}.${name}`)
        : [`${place}.${name} is gone`],
    );
    const beyond = (one, other) =>
      (one.required ?? []).filter((name) => !other.required?.includes(name));
    if (direction === TAKEN) {
      faults.push(...beyond(is, was).map((name) => `${place}.${name} is now required`));
    } else {
      const loosened = beyond(was, is).filter((name) => is.properties?.[name]);
      faults.push(...loosened.map((name) => `${place}.${name} may now be missing`));
    }
    const inner = {
      items: '[]',
      additionalProperties: '.*',
      ...(direction === TAKEN && { propertyNames: ' key' }),
    };
    for (const [keyword, step] of Object.entries(inner)) {
      if (was[keyword] === false || (was[keyword] ?? is[keyword]) === undefined) continue;
      const open = keyword === 'propertyNames' ? { type: 'string' } : true;
      faults.push(...compare(was[keyword] ?? open, is[keyword] ?? open, direction, place + step));
    }
    for (const [index, part] of (was.prefixItems ?? []).entries()) {
      faults.push(
        ...compare(
          part,
          is.prefixItems?.[index] ?? is.items ?? true,
          direction,
          `${place}[${index}]`,
        ),
      );
    }
    return faults;
  }

  return compare;
}

function limitFaults(was, is, direction, place) {
  if (direction === GIVEN) {
    const isLooser =
      (was.type === 'integer' && is.type === 'number') || (was.format && was.format !== is.format);
    return isLooser ? [`${place} is no longer always ${was.format ?? was.type}`] : [];
  }
  // A listed value has no limits of its own to compare, so it is held against the new ones.
  const size = typeof was.const === 'string' ? was.const.length : was.const;
  const refusesValue = (rule) => rule === 'pattern' && !new RegExp(is.pattern, 'u').test(was.const);
  const tightened = [
    ...LOWER_BOUNDS.filter((bound) => is[bound] > (size ?? was[bound] ?? -Infinity)),
    ...UPPER_BOUNDS.filter((bound) => is[bound] < (size ?? was[bound] ?? Infinity)),
    ...RULES.filter((rule) => rule in is).filter((rule) =>
      'const' in was ? refusesValue(rule) : !isDeepStrictEqual(was[rule], is[rule]),
    ),
    ...(was.type === 'number' && is.type === 'integer' && !Number.isInteger(was.const)
      ? ['type']
      : []),
  ];
  return tightened.map(
    (keyword) => `${place} now has the ${keyword} ${JSON.stringify(is[keyword])}`,
  );
}
