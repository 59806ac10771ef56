import { z } from 'zod';
import { inWords, type Transition } from '../graph.js';
import type { MetadataFieldView } from './types.js';

type JsonSchema = z.core.JSONSchema.JSONSchema;

/** The inputs that a dialog needs for a transition's `fields`. */
export function fieldsOf({ fields }: Pick<Transition, 'fields'>): MetadataFieldView[] {
  if (!fields) return [];
  const { properties = {} } = z.toJSONSchema(fields, { io: 'input', unrepresentable: 'any' });
  return Object.entries(properties as Record<string, JsonSchema>).map(([name, given]) => {
    // A nullable field is a union whose first member is the field itself.
    const schema = { ...given.anyOf?.[0], ...given };
    return {
      name,
      label: schema.title ?? inWords(name),
      hint: schema.description,
      type: typeOf(schema),
      choices: schema.enum?.map(String).map((value) => ({ value, label: inWords(value) })),
      reference: schema.reference as string | undefined,
      initial: schema.default,
    };
  });
}

function typeOf({ type, format }: JsonSchema): MetadataFieldView['type'] {
  if (type === 'integer' || type === 'number') return 'number';
  if (type === 'boolean') return 'boolean';
  return format === 'date-time' ? 'time' : 'text';
}
