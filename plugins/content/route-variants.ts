import { z } from 'zod';
import { keyPageQuery, keyText, pageSchema, text } from '../../server/index.js';
import type { RouteVariant } from '../../server/index.js';
import { rowAnswerSchema, saveResultSchema } from './answer-schemas.js';
import type { Sections } from './registry.js';
import { withoutDefault, type Field, type Section } from './sections/index.js';

export const searchQuery = keyPageQuery.extend({
  search: text().optional().describe('Words that its title must contain.'),
});

/** The routes below `/content/:section`, as the OpenAPI document describes them for one section. */
export function sectionVariants(sections: Sections, section: Section) {
  const { name, label, plural, fields, identity } = section;
  const [all, one] = [`/content/${name}`, `/content/${name}/:key`];
  const shape = (schemaOf: (field: Field) => z.ZodType, from = Object.entries(fields)) =>
    Object.fromEntries(from.map(([member, field]) => [member, schemaOf(field)]));
  const usualFilters = Object.entries(fields).filter(([, field]) => field.target ?? field.choices);
  const row = rowAnswerSchema(sections, section);
  const saved = saveResultSchema.extend({ row });
  return {
    list: {
      path: all,
      summary: `List ${plural.toLowerCase()}`,
      query: z.lazy(() => searchQuery.extend(shape(() => text().optional(), usualFilters))),
      response: pageSchema(row),
    },
    read: { path: one, summary: `Read one ${label.toLowerCase()}`, response: row },
    create: {
      path: all,
      summary: `Create one ${label.toLowerCase()}`,
      body: z.lazy(() =>
        z.strictObject({
          ...(!identity && { key: keyText().optional() }),
          ...shape(({ schema }) => schema),
        }),
      ),
      response: saved,
    },
    change: {
      path: one,
      summary: `Change some fields of one ${label.toLowerCase()}`,
      body: z.lazy(() => z.strictObject(shape(withoutDefault))),
      response: saved,
    },
  } satisfies Record<string, RouteVariant>;
}
