import type { JsonSchema } from './schemas.js';

/**
 * The least that a body must hold, as a form to fill in. Left to itself, Swagger UI makes up a value
 * for every optional field too, and the request is refused until each has been taken out.
 */
export function leastExample(schema: JsonSchema): unknown {
  const { properties = {}, required = [], items, minimum = 0 } = schema;
  const [choice] = schema.anyOf ?? schema.oneOf ?? [];
  if (choice) return leastExample(choice);
  if (schema.enum ?? schema.const) return schema.const ?? schema.enum?.[0];
  switch ([schema.type].flat()[0]) {
    case 'object':
      return Object.fromEntries(
        required.map((name) => [name, leastExample(Object(properties[name]) as JsonSchema)]),
      );
    case 'array':
      return [leastExample(Object(items) as JsonSchema)];
    case 'integer':
    case 'number':
      return Math.max(minimum, 0);
    case 'boolean':
      return false;
    default:
      return '';
  }
}
