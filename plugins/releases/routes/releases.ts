import { Op } from 'sequelize';
import { z } from 'zod';
import * as server from '../../../server/index.js';
import { editDescription, openDraft } from '../drafts/edit.js';
import { leftoverSchema, leftoversOf, leftoverView } from '../drafts/leftovers.js';
import { revert } from '../drafts/revert.js';
import { rostersWaiting } from '../impact/recorded-impact.js';
import type { Release } from '../review/machine.js';
import { findRelease, type ReleaseServices } from '../services.js';
import { hasStatusIn, OPEN, STATUSES } from '../statuses.js';
import { NOTE_FORMATS, playerNotes } from '../wording/player-notes.js';
import { descriptionSchema, releaseSchema, releaseView, sliceOf, sliceSchema } from './schemas.js';

const { problemSchema, readRoute, writeRoute, ROLES, STAFF } = server;

const REMARKS_LISTED = 50;

const detailSchema = releaseSchema.extend({
  conflicts: z.int().describe('How many of its rows were changed after they were drafted.'),
  problems: z.array(problemSchema).describe('What else stands in the way of publishing it.'),
  warnings: z.array(problemSchema),
  repricing: z.object({ total: z.int(), waiting: z.int() }),
  reverted: releaseSchema.nullable().describe('The release that it undoes.'),
  revertedBy: z.array(releaseSchema),
  buildsOn: z.array(releaseSchema).describe('The releases that have to be published before it.'),
});

export type ReleaseDetail = z.output<typeof detailSchema>;

async function detailOf(
  services: ReleaseServices,
  work: server.Work,
  release: Release,
): Promise<ReleaseDetail> {
  const { proposals, Release } = services;
  const proposal = hasStatusIn(OPEN, release) ? await proposals.of(release) : undefined;
  const faults = proposal ? await proposals.faultsOf(work, proposal) : [];
  const reverting = await Release.findAll({ where: { reverts: release.id }, order: ['id'] });
  return {
    ...releaseView(release),
    conflicts: proposal?.conflicts.length ?? 0,
    problems: faults.slice(0, REMARKS_LISTED),
    warnings:
      proposal?.warnings.slice(0, REMARKS_LISTED).map((each) => proposal.describe(each)) ?? [],
    repricing: { total: release.repricing, waiting: await rostersWaiting(work, release) },
    reverted: release.reverts ? releaseView(await findRelease(services, release.reverts)) : null,
    buildsOn: proposal ? (await proposals.basesOf(release)).map(releaseView) : [],
    revertedBy: reverting.filter(({ status }) => status !== 'discarded').map(releaseView),
  };
}

export function releaseRoutes(services: ReleaseServices): server.Route[] {
  const { database, proposals, Release } = services;
  return [
    readRoute({
      path: '/releases',
      summary:
        'List releases, the last to be opened or published first. A client sees only published ones',
      roles: ROLES,
      query: server.serialPageQuery.extend({ status: z.enum(STATUSES).optional() }),
      response: server.pageSchema(releaseSchema),
      async handle({ actor, query: { limit, cursor, status } }) {
        const conditions = [
          status ? { status } : {},
          actor.role === 'client' ? { status: 'published' } : {},
          cursor === undefined ? {} : { position: { [Op.lt]: cursor } },
        ];
        const where = { [Op.and]: conditions };
        const rows = await Release.findAll({
          where,
          order: [['position', 'DESC']],
          limit: limit + 1,
        });
        const { items, next } = server.pageOf(rows, limit, ({ position }) => position);
        return { items: items.map(releaseView), next };
      },
    }),
    writeRoute({
      method: 'POST',
      path: '/releases',
      summary: 'Open an empty draft',
      roles: ['curator'],
      body: descriptionSchema,
      status: 201,
      response: releaseSchema,
      handle: async ({ work, body }) => releaseView(await openDraft(services, work, body)),
    }),
    readRoute({
      path: '/releases/:release',
      summary: 'Read a release, with what blocks it or how far its repricing is',
      roles: STAFF,
      response: detailSchema,
      handle: ({ params }) =>
        database.snapshot(async (work) =>
          detailOf(services, work, await findRelease(services, params.release)),
        ),
    }),
    writeRoute({
      method: 'PATCH',
      path: '/releases/:release',
      summary: 'Change a release’s name or notes. Like any edit, this voids an approval',
      roles: ['curator'],
      body: descriptionSchema,
      response: releaseSchema,
      handle: async ({ work, params, body }) =>
        releaseView(await editDescription(services, work, params.release, body)),
    }),
    writeRoute({
      method: 'POST',
      path: '/releases/:release/revert',
      summary: 'Draft the inverse of a published release',
      roles: ['curator', 'moderator'],
      status: 201,
      response: releaseSchema,
      handle: async ({ work, params }) => releaseView(await revert(services, work, params.release)),
    }),
    readRoute({
      path: '/releases/:release/leftovers',
      summary: 'List what a revert leaves of the release that it undoes, who holds it, and why',
      roles: STAFF,
      query: server.serialPageQuery,
      response: sliceSchema(leftoverSchema),
      handle: ({ params, query }) =>
        database.snapshot(async (work) => {
          const release = await findRelease(services, params.release);
          const reverted = release.reverts ? await findRelease(services, release.reverts) : null;
          const changes = reverted ? (await proposals.of(reverted)).changes : [];
          const { book } = await proposals.of(release);
          const page = sliceOf(leftoversOf(book, changes), query);
          const items = [];
          for (const leftover of page.items) items.push(await leftoverView(work, book, leftover));
          return { ...page, items };
        }),
    }),
    readRoute({
      path: '/releases/:release/notes',
      summary: 'Export a release as notes for players',
      roles: ROLES,
      query: z.object({ format: z.enum(NOTE_FORMATS).default('text') }),
      produces: ['text/plain', 'text/markdown'],
      async handle({ actor, params, query: { format } }) {
        const release = await findRelease(services, params.release);
        if (release.status !== 'published') {
          server.requireRole(actor, STAFF, 'read a release that is not published');
        }
        const notes = playerNotes(release, await proposals.of(release), format);
        const [type, extension] = format === 'text' ? ['plain', 'txt'] : ['markdown', 'md'];
        const filename = `${server.keyFor(release.name)}.${extension}`;
        const send = (write: (piece: string) => Promise<void>) => write(notes);
        return new server.FileAnswer(`text/${type}; charset=utf-8`, send, filename);
      },
    }),
  ];
}
