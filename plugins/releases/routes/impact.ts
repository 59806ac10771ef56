import { Conflict, readRoute, STAFF, writeRoute, type Route } from '../../../server/index.js';
import { formSaveSchema, formWrites } from '../../content/index.js';
import { comparisonSchema } from '../../support/index.js';
import { readSubject } from '../impact/preview-table.js';
import type { Previews } from '../impact/previews.js';
import { previewSchema } from '../impact/schema.js';
import { findRelease, type ReleaseServices } from '../services.js';

export function impactRoutes(services: ReleaseServices, previews: Previews): Route[] {
  const { database, content, proposals } = services;
  const forEditors = { internal: true, roles: ['curator'] } as const;
  return [
    readRoute({
      path: '/releases/:release/impact',
      summary: 'Preview what a release does to rosters, or once it is published, read what it did',
      roles: STAFF,
      response: previewSchema,
      handle: ({ params }) =>
        database.snapshot(async (work) =>
          previews.ofRelease(work, await findRelease(services, params.release)),
        ),
    }),
    readRoute({
      path: '/releases/:release/impact/rosters/:roster',
      summary: 'Price any roster without a release and with it, and explain every line',
      roles: STAFF,
      response: comparisonSchema,
      handle: ({ params }) =>
        database.snapshot(async (work) => {
          const release = await findRelease(services, params.release);
          const { name, status } = release;
          if (status === 'published') {
            throw new Conflict(`“${name}” is published. The roster’s ledger says what it did.`);
          }
          const releaseIds = [...(await proposals.basesOf(release)), release].map(({ id }) => id);
          return previews.compare(work, { releaseIds, writes: null }, params.roster);
        }),
    }),
    writeRoute({
      ...forEditors,
      method: 'POST',
      path: '/content-forms/:section/preview',
      summary: 'Preview an unsaved form',
      readOnly: () => true,
      body: formSaveSchema,
      async handle({ actor, work, params, body }) {
        const book = await content.rulebookFor(actor);
        return previews.ofWrites(
          work,
          formWrites(book, book.sections.require(params.section), body),
        );
      },
    }),
    readRoute({
      ...forEditors,
      path: '/previews/:preview',
      summary: 'Follow a preview of unsaved rows',
      handle: ({ params }) => database.snapshot((work) => previews.byId(work, params.preview)),
    }),
    readRoute({
      ...forEditors,
      path: '/previews/:preview/rosters/:roster',
      summary: 'Price any roster without some unsaved rows and with them',
      handle: ({ params }) =>
        database.snapshot(async (work) =>
          previews.compare(work, await readSubject(work, params.preview), params.roster),
        ),
    }),
  ];
}
