import { HOSTILE_TEXTS, INHERITED_NAMES } from './hostile-text.js';

const ODD_NUMBERS = [0, -1, 0.5, 2 ** 31, -(2 ** 31) - 1, 2 ** 53 - 1, 1e21, 1e308];
const ODD_VALUES = [null, true, [], {}, [[]], [null], 'x'.repeat(3000), '1e3', ...ODD_NUMBERS];
const TIMES = ['2999-01-01T00:00:00Z', '9999-12-31T23:59:59-23:59', '0000-01-01T00:00:00Z'];

/**
 * Makes requests from an OpenAPI document. `known` gives real values by the name of a parameter or
 * field, and `mischief` is the chance that any one value is replaced by an odd one.
 */
export function requestMaker(document, random, known, mischief) {
  const { between, chance, pick } = random;
  const few = (least, make) => Array.from({ length: least + pick([0, 1, 1, 2]) }, make);
  const odd = () => pick(chance(0.5) ? HOSTILE_TEXTS : ODD_VALUES);
  const entries = (list) => Object.fromEntries(list);

  function objectOf({ properties = {}, required = [], additionalProperties: others }, depth) {
    const members = Object.entries(properties)
      .filter(([name]) => (required.includes(name) ? !chance(mischief / 2) : chance(0.3)))
      .map(([name, schema]) => [name, valueOf(schema, name, depth + 1)]);
    const extra = () => [
      pick(chance(0.5) ? INHERITED_NAMES : HOSTILE_TEXTS),
      valueOf(others || {}, '', depth + 1),
    ];
    return entries([...members, ...(chance(others ? 0.4 : mischief / 2) ? [extra()] : [])]);
  }

  function valueOf(schema, name, depth = 0) {
    if (depth > 8 || chance(mischief)) return odd();
    const { $ref, anyOf = schema.oneOf, minimum = -100, maximum = 1000 } = schema;
    if ($ref) return valueOf(document.components.schemas[$ref.split('/').pop()], name, depth + 1);
    if (anyOf) return valueOf(pick(anyOf), name, depth);
    if ('const' in schema) return schema.const;
    const real = known[name] && pick(known[name]);
    if (schema.enum) return schema.enum.includes(real) ? real : pick(schema.enum);
    if (schema.format === 'date-time') return pick(TIMES);
    switch (pick([schema.type].flat())) {
      case 'object':
        return objectOf(typeof real === 'object' ? real : schema, depth);
      case 'array':
        return few(schema.minItems ?? 0, () => valueOf(schema.items ?? {}, name, depth + 1));
      case 'boolean':
        return chance(0.3);
      case 'integer':
      case 'number':
        return typeof real === 'number' ? real : pick([minimum, maximum, 1, 5, 20, 20]);
      case 'null':
        return null;
      default:
        return real ?? (chance(0.5) ? pick(HOSTILE_TEXTS) : `word-${between(1, 9999)}`);
    }
  }

  const encoded = (value) =>
    encodeURIComponent((typeof value === 'string' ? value : JSON.stringify(value)).toWellFormed());

  return function requestFor(template, { parameters, requestBody }) {
    const given = (place) => parameters.filter((parameter) => parameter.in === place);
    // An empty step would make it the address of another route.
    const path = template.replace(
      /\{(\w+)\}/g,
      (_, name) => encoded(valueOf({ type: 'string' }, name)) || '%20',
    );
    const query = given('query')
      .filter(({ required }) => required || chance(0.25))
      .map(({ name, schema }) => `${name}=${encoded(valueOf(schema, name))}`);
    if (chance(mischief))
      query.push(`${pick([...INHERITED_NAMES, 'limit', 'search'])}=${encoded(odd())}`);
    const keyed = given('header').length > 0 && chance(0.2);
    const schema = requestBody?.content['application/json']?.schema;
    return {
      path: `${path}?${query.join('&')}`,
      headers: keyed ? { 'Idempotency-Key': String(between(1, 1e9)) } : {},
      body: requestBody && valueOf(schema ?? {}, schema?.properties ? 'body' : 'row'),
    };
  };
}
