import { z } from 'zod';
import * as server from '../../server/index.js';
import { remove, replacing, requireWrite } from './change.js';
import type { ContentActions } from './actions.js';
import { anyRowSchema, saveResultSchema } from './answer-schemas.js';
import { withSurvivors } from './merges.js';
import type { Sections } from './registry.js';
import { searchQuery, sectionVariants } from './route-variants.js';
import { rowOf, rowsInKeyOrder, type Rulebook } from './rulebook.js';
import { holds } from './sections/index.js';
import type { ContentRow, RowId, SectionName } from './sections/index.js';
import { tableUsageSchema } from './table-references.js';
import { titleOfRow } from './titles.js';
import { noSuchRow } from './validation/references.js';

const { readRoute, writeRoute, ROLES, STAFF } = server;

const rowSchema = z
  .looseObject({})
  .describe('A row. The same route with its section filled in lists the fields.');

const listQuery = ({ names }: Sections) =>
  searchQuery
    .catchall(server.text())
    .describe(
      `The sections are ${names.join(', ')}. Any other parameter filters by the field of that name, such as status or equipment.`,
    );

export function requireRow(book: Rulebook, params: { section: string; key: string }) {
  const id: RowId = { section: book.sections.require(params.section), key: params.key };
  const row = rowOf(book, id);
  if (!row) throw new server.NotFound(noSuchRow(book, id));
  return { ...id, row };
}

/** A key for a row that is being created without one. */
export function newKey(book: Rulebook, section: SectionName, input: Record<string, unknown>) {
  const words = [input.fighterType, input.equipment, input.name].filter(
    (word) => typeof word === 'string',
  );
  return server.keyFor(words.join(' '), (key) => rowOf(book, { section, key }) !== null);
}

function listRows(
  book: Rulebook,
  section: SectionName,
  query: z.output<ReturnType<typeof listQuery>>,
) {
  const { limit, cursor, search, ...filters } = query;
  const unknown = Object.keys(filters).find(
    (name) => !Object.hasOwn(book.sections.get(section).fields, name),
  );
  if (unknown) throw server.InvalidInput.at(unknown, 'There is no such field to filter by.');
  const isFound = server.matcherFor(search);
  const matches = (row: ContentRow) =>
    Object.entries(filters).every(([name, wanted]) => holds(row, name, wanted)) &&
    isFound(() => titleOfRow(book, section, row));

  const found: ContentRow[] = [];
  for (const row of rowsInKeyOrder(book, section)) {
    if ((cursor === undefined || row.key > cursor) && matches(row)) found.push(row);
    if (found.length > limit) break;
  }
  return server.pageOf(found, limit, ({ key }) => key);
}

export function contentRoutes(content: ContentActions, sections: Sections): server.Route[] {
  const storedRowSchema = anyRowSchema(sections);
  const savedSchema = saveResultSchema.extend({ row: storedRowSchema });
  const variants = sections.all.map((section) => sectionVariants(sections, section));
  return [
    readRoute({
      path: '/content/:section',
      summary: 'List the rows of a section',
      roles: ROLES,
      query: listQuery(sections),
      response: server.pageSchema(storedRowSchema),
      variants: variants.map(({ list }) => list),
      handle: async ({ actor, params, query }) =>
        listRows(await content.rulebookFor(actor), sections.require(params.section), query),
    }),
    readRoute({
      path: '/content/:section/:key',
      summary: 'Read a row',
      roles: ROLES,
      response: storedRowSchema,
      variants: variants.map(({ read }) => read),
      handle: async ({ actor, params }) => requireRow(await content.rulebookFor(actor), params).row,
    }),
    readRoute({
      path: '/content/:section/:key/usage',
      summary: 'List the content that refers to a row, and the rosters that hold it',
      roles: STAFF,
      response: z.object({
        rosters: z.int(),
        examples: z.array(z.object({ key: z.string(), name: z.string() })),
        references: z.int(),
        content: z.array(z.object({ section: z.string(), key: z.string(), title: z.string() })),
        tables: z
          .array(tableUsageSchema)
          .describe('The rows of plugins’ own tables that refer to it.'),
      }),
      async handle({ actor, params }) {
        const book = await content.rulebookFor(actor);
        return content.usage(book, requireRow(book, params));
      },
    }),
    writeRoute({
      method: 'POST',
      path: '/content/:section',
      summary: 'Create a row. Without a key it gets one from its name',
      roles: ['curator'],
      body: rowSchema,
      status: 201,
      response: savedSchema,
      variants: variants.map(({ create }) => create),
      async handle({ actor, work, params, body }) {
        const section = sections.require(params.section);
        const book = await content.rulebookFor(actor);
        const key = body.key ?? newKey(book, section, body);
        const given = requireWrite(sections.get(section), { ...body, key });
        const write = { ...withSurvivors(book, given), base: null };
        return { ...(await content.save(work, [write])), row: write.row };
      },
    }),
    writeRoute({
      method: 'PATCH',
      path: '/content/:section/:key',
      summary: 'Change some fields of a row',
      roles: ['curator'],
      body: rowSchema,
      response: savedSchema,
      variants: variants.map(({ change }) => change),
      async handle({ actor, work, params, body }) {
        const book = await content.rulebookFor(actor);
        const { section, key, row: base } = requireRow(book, params);
        const given = requireWrite(sections.get(section), { ...base, ...body, key });
        const write = withSurvivors(book, given);
        return { ...(await content.save(work, replacing(base, write))), row: write.row };
      },
    }),
    writeRoute({
      method: 'DELETE',
      path: '/content/:section/:key',
      summary: 'Delete a row that nothing uses',
      roles: ['curator'],
      async handle({ actor, work, params }) {
        const { section, key } = requireRow(await content.rulebookFor(actor), params);
        await content.save(work, [remove(section, key)]);
      },
    }),
  ];
}
