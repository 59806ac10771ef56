import { z } from 'zod';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

export const COMPONENT_PREFIX = '#/components/schemas/';

const SHARED = 'shared.';

/** Gives a part of answers one name in the whole document, and so in the types made from it. */
export const named = <Schema extends z.ZodType>(name: string, schema: Schema): Schema =>
  schema.meta({ id: SHARED + name });

/** Turns zod schemas into JSON Schema, collecting the parts that have to be referred to by name. */
export class SchemaCatalogue {
  readonly components: Record<string, JsonSchema> = {};

  /** `name` is unique in the document, and is used if the schema refers to itself or its parts. */
  describe(source: z.ZodType, io: 'input' | 'output', name: string): JsonSchema {
    const converted = z.toJSONSchema(source, {
      io,
      unrepresentable: 'any',
      override({ zodSchema, jsonSchema }) {
        if (zodSchema._zod.def.type === 'date') {
          Object.assign(jsonSchema, { type: 'string', format: 'date-time' });
        }
        if (io === 'input') return;
        // Answers may gain members in later versions.
        if (jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
        if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
        if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      },
    });
    const nameOf = (part: string) =>
      io === 'output' && part.startsWith(SHARED) ? part.slice(SHARED.length) : `${name}.${part}`;
    let refersToItself = false;
    const relocated = JSON.stringify(converted, (key, value: unknown) => {
      if (key === '$schema') return undefined;
      if (key !== '$ref' || typeof value !== 'string') return value;
      refersToItself ||= value === '#';
      return COMPONENT_PREFIX + (value === '#' ? name : nameOf(value.replace('#/$defs/', '')));
    });
    const { $defs = {}, ...schema } = JSON.parse(relocated) as JsonSchema;
    for (const [part, definition] of Object.entries($defs)) {
      this.components[nameOf(part)] = definition;
    }
    if (!refersToItself) return schema;
    this.components[name] = schema;
    return { $ref: COMPONENT_PREFIX + name };
  }
}
