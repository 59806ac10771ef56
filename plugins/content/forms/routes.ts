import { z } from 'zod';
import { groupBy } from '../../../server/collections.js';
import { readRoute, STAFF, writeRoute, type Route } from '../../../server/index.js';
import type { ContentActions } from '../actions.js';
import { requireWrite } from '../change.js';
import { outsideUsers, withOwnRows } from '../own-rows.js';
import { referrersOf } from '../referrers.js';
import type { Sections } from '../registry.js';
import { requireRow } from '../routes.js';
import type { Rulebook } from '../rulebook.js';
import { valueOf, type RowId } from '../sections/index.js';
import { titleOf } from '../titles.js';
import { namesakesOf } from './namesakes.js';
import { sectionView } from './section-view.js';
import type { DeletionView, RowGroup, UsageView } from './views.js';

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
          groups: rowGroups(book, referrersOf(book, id), id),
        };
      },
    }),
    readRoute({
      ...forStaff,
      path: '/content-usage/:section/:key/deletion',
      summary: 'Say what would be deleted with a row, and what stands in the way',
      async handle({ actor, params }): Promise<DeletionView> {
        const book = await content.rulebookFor(actor);
        const id = requireRow(book, params);
        const going = withOwnRows(book, [id]);
        const { rosters, examples, tables } = await content.usage(book, id);
        const groups = rowGroups(book, outsideUsers(book, going), id);
        return {
          own: rowGroups(book, going.slice(1), id),
          usage: { rosters, examples, tables, groups },
        };
      },
    }),
    writeRoute({
      ...forStaff,
      method: 'POST',
      path: '/content-forms/:section/namesakes',
      summary: 'Find the rows that have the name of an unsaved one',
      body: z.looseObject({ name: z.string() }),
      readOnly: () => true,
      handle: async ({ actor, params, body }) =>
        namesakesOf(await content.rulebookFor(actor), sections.require(params.section), body),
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

function rowGroups(book: Rulebook, rows: readonly RowId[], id: RowId): RowGroup[] {
  const groups = groupBy(rows, ({ section }) => section);
  return [...groups].map(([section, referrers]) => ({
    section,
    label: book.sections.get(section).plural,
    count: referrers.length,
    rows: referrers
      .slice(0, ROWS_NAMED)
      .map((row) => ({ key: row.key, title: titleOf(book, row) })),
    field: Object.entries(book.sections.get(section).fields).find(
      ([name, { target }]) =>
        target === id.section &&
        referrers.every((row) => valueOf(requireRow(book, row).row, name) === id.key),
    )?.[0],
  }));
}
