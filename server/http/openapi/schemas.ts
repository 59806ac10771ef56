import { z } from 'zod';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

export const COMPONENT_PREFIX = '#/components/schemas/';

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
        // Answers may gain members in later versions.
        if (io === 'output' && jsonSchema.additionalProperties === false) {
          delete jsonSchema.additionalProperties;
        }
      },
    });
    let refersToItself = false;
    const relocated = JSON.stringify(converted, (key, value: unknown) => {
      if (key === '$schema') return undefined;
      if (key !== '$ref' || typeof value !== 'string') return value;
      refersToItself ||= value === '#';
      return value.replace('/$defs/', '.').replace('#', COMPONENT_PREFIX + name);
    });
    const { $defs = {}, ...schema } = JSON.parse(relocated) as JsonSchema;
    for (const [part, definition] of Object.entries($defs)) {
      this.components[`${name}.${part}`] = definition;
    }
    if (!refersToItself) return schema;
    this.components[name] = schema;
    return { $ref: COMPONENT_PREFIX + name };
  }
}
