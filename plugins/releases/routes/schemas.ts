import { z } from 'zod';
import {
  InvalidInput,
  named,
  nameText,
  pathOf,
  text,
  type Problem,
} from '../../../server/index.js';
import { fields, readWrite, type ContentWrite, type Sections } from '../../content/index.js';
import type { ReleaseWithStatus } from '../drafts/proposals.js';
import { STATUSES } from '../statuses.js';

const time = z.iso.datetime();

export const descriptionSchema = z.strictObject({
  name: nameText().optional(),
  notes: fields.optionalTextSchema(10_000).unwrap().optional(),
});

export const releaseSchema = named(
  'Release',
  z.object({
    id: z.int(),
    name: z.string(),
    notes: z.string().nullable(),
    status: z.enum(STATUSES),
    changeCount: z.int(),
    revision: z
      .int()
      .describe('Send it as `metadata.revision` to approve only what you have read.'),
    createdBy: z.string(),
    authors: z.array(z.string()),
    editedAt: time,
    reverts: z.int().nullable().describe('The release that it undoes.'),
    publishAt: time.nullable(),
    failure: z.string().nullable().describe('Why it was not published at its scheduled time.'),
    direct: z.boolean().describe('It was saved straight to live.'),
    publishedBy: z.string().nullable(),
    publishedAt: time.nullable(),
    contentVersion: z.int().nullable(),
  }),
);

export type ReleaseView = z.output<typeof releaseSchema>;

export function releaseView(release: ReleaseWithStatus): ReleaseView {
  const { authors, version, repricing, position, buildsOn, ...values } = release.get();
  return {
    ...values,
    status: release.status,
    authors: [...new Set(Object.values(authors))],
    editedAt: values.editedAt.toISOString(),
    publishAt: values.publishAt?.toISOString() ?? null,
    publishedAt: values.publishedAt?.toISOString() ?? null,
    contentVersion: version,
  };
}

export const rowsSchema = (sections: Sections) =>
  z.strictObject({
    changes: z.array(
      z
        .strictObject({
          section: sections.nameSchema,
          key: text(1000).optional().describe('Names the row to delete.'),
          row: z.looseObject({}).nullable().describe('A whole row, as in a bundle. Null deletes.'),
          base: z
            .looseObject({})
            .nullish()
            .describe('The row as you read it, null if new. Answers 409 if it is no longer so.'),
        })
        .refine(({ key, row }) => row ?? key, { path: ['key'], error: 'Name the row to delete.' }),
    ),
  });

export function writesOf(
  sections: Sections,
  { changes }: z.output<ReturnType<typeof rowsSchema>>,
): ContentWrite[] {
  const problems: Problem[] = [];
  const writes = changes.map(({ section, key = '', ...given }, index): ContentWrite => {
    const path = pathOf('changes', index);
    const read = (side: 'row' | 'base') =>
      given[side] && readWrite(sections.get(section), given[side], pathOf(path, side), problems);
    const [write, base] = [read('row'), read('base')];
    return { section, key, row: null, path, ...write, base: base && base.row };
  });
  if (problems.length > 0) throw new InvalidInput(problems);
  return writes;
}

/** A page of a list that is in memory. Its cursor is a position. */
export function sliceOf<Item>(
  all: readonly Item[],
  { limit, cursor = 0 }: { limit: number; cursor?: number },
) {
  const end = cursor + limit;
  const next = end < all.length ? String(end) : null;
  return { items: all.slice(cursor, end), next, total: all.length };
}

export const sliceSchema = <Item extends z.ZodType>(item: Item) =>
  z.object({ items: z.array(item), next: z.string().nullable(), total: z.int() });
