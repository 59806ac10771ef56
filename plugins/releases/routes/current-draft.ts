import { z } from 'zod';
import { readRoute, writeRoute, type Actor, type Route } from '../../../server/index.js';
import { currentDraftOf, chooseDraft, saveToLive } from '../drafts/current-draft.js';
import type { ReleaseServices } from '../services.js';
import { releaseSchema, releaseView, type ReleaseView } from './schemas.js';

const OPEN_RELEASES_LISTED = 200;

const currentDraftSchema = z.object({
  live: z.boolean().describe('Your saves go straight to live.'),
  release: releaseSchema.nullable().describe('Null until a save opens one.'),
});

export type CurrentDraftView = z.output<typeof currentDraftSchema>;
export type OpenRelease = ReleaseView & {
  mine: boolean;
  /** The user's current draft builds on it. */
  isBase: boolean;
};

export function currentDraftRoutes(services: ReleaseServices): Route[] {
  async function currentDraftView(actor: Actor): Promise<CurrentDraftView> {
    const { live, release } = await currentDraftOf(services, actor);
    return { live, release: release && releaseView(release) };
  }

  return [
    readRoute({
      path: '/draft',
      summary: 'Say where your saves go',
      roles: ['curator'],
      response: currentDraftSchema,
      handle: ({ actor }) => currentDraftView(actor),
    }),
    writeRoute({
      method: 'PUT',
      path: '/draft',
      summary: 'Choose the release that your saves go to. With null, the next save opens one',
      roles: ['curator'],
      body: z.strictObject({ release: z.int().nullable() }),
      response: currentDraftSchema,
      async handle({ actor, work, body }) {
        await chooseDraft(services, work, body.release);
        return currentDraftView(actor);
      },
    }),
    writeRoute({
      internal: true,
      method: 'DELETE',
      path: '/draft',
      summary: 'Save straight to live from now on',
      roles: [],
      handle: ({ work }) => saveToLive(work),
    }),
    readRoute({
      internal: true,
      path: '/open-releases',
      summary: 'List the releases that are neither published nor discarded',
      roles: ['curator', 'moderator'],
      async handle({ actor }): Promise<OpenRelease[]> {
        const releases = await services.Release.scope('open').findAll({
          order: [['editedAt', 'DESC']],
          limit: OPEN_RELEASES_LISTED,
        });
        const { release } = await currentDraftOf(services, actor);
        return releases.map((one) => ({
          ...releaseView(one),
          mine: actor.id in one.authors,
          isBase: release?.buildsOn.includes(one.id) ?? false,
        }));
      },
    }),
  ];
}
