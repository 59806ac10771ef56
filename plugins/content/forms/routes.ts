import { z } from 'zod';
import { groupBy } from '../../../server/collections.js';
import { readRoute, STAFF, writeRoute, type Route } from '../../../server/index.js';
import type { ContentActions } from '../actions.js';
import { requireWrite } from '../change.js';
import { referrersOf } from '../referrers.js';
import type { Sections } from '../registry.js';
import { requireRow } from '../routes.js';
import type { Rulebook } from '../rulebook.js';
import { valueOf, type RowId } from '../sections/index.js';
import { titleOf } from '../titles.js';
import { sectionView } from './section-view.js';
import type { UsageView } from './views.js';

const ROWS_NAMED = 100;

/** What the content screens need beyond the public routes. */
export function formRoutes(content: ContentActions, sections: Sections): Route[] {
  const forStaff = { internal: true, roles: STAFF };
  return [
    readRoute({
      ...forStaff,
      path: '/content-forms/:section',
      summary: 'Describe the form of a section',
      handle: async ({ actor, params }) =>
        sectionView(await content.rulebookFor(actor), sections.require(params.section)),
    }),
    writeRoute({
      ...forStaff,
      method: 'POST',
      path: '/content-forms/:section/words',
      summary: 'Say an unsaved row back in words',
      body: z.looseObject({}),
      readOnly: () => true,
      async handle({ actor, params, body }) {
        const section = sections.get(sections.require(params.section));
        // A row can be said back before it has a name.
        const name = section.fields.name && { name: body.name ?? section.label };
        const { row } = requireWrite(section, { ...body, ...name, key: 'unsaved' });
        return { words: section.inWords?.(row, await content.rulebookFor(actor)) ?? null };
      },
    }),
    writeRoute({
      ...forStaff,
      method: 'POST',
      path: '/content-titles',
      summary: 'Name some rows',
      body: z.array(z.object({ section: sections.nameSchema, key: z.string() })).max(10_000),
      readOnly: () => true,
      async handle({ actor, body }) {
        const book = await content.rulebookFor(actor);
        return body.map((id) => ({ ...id, title: titleOf(book, id) }));
      },
    }),
    readRoute({
      ...forStaff,
      path: '/content-usage/:section/:key',
      summary: 'Say where a row is used, section by section',
      async handle({ actor, params }): Promise<UsageView> {
        const book = await content.rulebookFor(actor);
        const id = requireRow(book, params);
        const { rosters, examples, tables } = await content.usage(book, id);
        return {
          rosters,
          examples,
          tables,
          groups: referrerGroups(book, id),
        };
      },
    }),
    readRoute({
      ...forStaff,
      path: '/content-counts',
      summary: 'Count the rows of each section',
      async handle({ actor }) {
        const book = await content.rulebookFor(actor);
        return Object.fromEntries(
          book.sections.names.map((section) => [section, book[section].size]),
        );
      },
    }),
  ];
}

function referrerGroups(book: Rulebook, id: RowId): UsageView['groups'] {
  const groups = groupBy(referrersOf(book, id), ({ section }) => section);
  return [...groups].map(([section, referrers]) => ({
    section,
    label: book.sections.get(section).plural,
    count: referrers.length,
    rows: referrers
      .slice(0, ROWS_NAMED)
      .map((row) => ({ key: row.key, title: titleOf(book, row) })),
    field: Object.entries(book.sections.get(section).fields).find(
      ([name, { target }]) =>
        target === id.section && referrers.every(({ row }) => valueOf(row, name) === id.key),
    )?.[0],
  }));
}
