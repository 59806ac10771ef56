import { z } from 'zod';
import { readRoute, writeRoute, type Actor, type Route } from '../../../server/index.js';
import { deskOf, workIn, workLive } from '../drafts/current-draft.js';
import type { Shelf } from '../shelf.js';
import { releaseSchema, releaseView, type ReleaseView } from './schemas.js';

const OPEN_RELEASES_LISTED = 200;

const deskSchema = z.object({
  live: z.boolean().describe('Your saves go straight to live.'),
  release: releaseSchema.nullable().describe('Null until a save opens one.'),
});

export type DeskView = z.output<typeof deskSchema>;
export type OpenRelease = ReleaseView & { mine: boolean };

export function deskRoutes(shelf: Shelf): Route[] {
  async function deskView(actor: Actor): Promise<DeskView> {
    const { live, release } = await deskOf(shelf, actor);
    return { live, release: release && releaseView(release) };
  }

  return [
    readRoute({
      path: '/draft',
      summary: 'Say where your saves go',
      roles: ['curator'],
      response: deskSchema,
      handle: ({ actor }) => deskView(actor),
    }),
    writeRoute({
      method: 'PUT',
      path: '/draft',
      summary: 'Choose the release that your saves go to. With null, the next save opens one',
      roles: ['curator'],
      body: z.strictObject({ release: z.int().nullable() }),
      response: deskSchema,
      async handle({ actor, work, body }) {
        await workIn(shelf, work, body.release);
        return deskView(actor);
      },
    }),
    writeRoute({
      internal: true,
      method: 'DELETE',
      path: '/draft',
      summary: 'Save straight to live from now on',
      roles: [],
      handle: ({ work }) => workLive(work),
    }),
    readRoute({
      internal: true,
      path: '/open-releases',
      summary: 'List the releases that are neither published nor discarded',
      roles: ['curator', 'moderator'],
      async handle({ actor }): Promise<OpenRelease[]> {
        const releases = await shelf.Release.scope('open').findAll({
          order: [['editedAt', 'DESC']],
          limit: OPEN_RELEASES_LISTED,
        });
        return releases.map((one) => ({ ...releaseView(one), mine: actor.id in one.authors }));
      },
    }),
  ];
}
