import { z } from 'zod';
import { flag, NotFound, readRoute, text, writeRoute } from '../../../server/index.js';
import type { Actor, Reader, Route } from '../../../server/index.js';
import type { ContentPlugin } from '../../content/index.js';
import type { ReleasesPlugin } from '../../releases/index.js';
import { bringBack, dismiss, dismissedFindings, idOf, listed } from './dismissals.js';
import { healthChecker } from './report.js';

const limit = z.coerce.number().int().min(0).default(0);

export function healthRoutes(
  database: Reader,
  content: ContentPlugin,
  releases: ReleasesPlugin,
): Route[] {
  const forReviewers = { internal: true, roles: ['curator', 'moderator'] } as const;
  const checkHealth = healthChecker();
  const checksFor = async (actor: Actor) => checkHealth(await content.rulebookFor(actor), Infinity);
  return [
    readRoute({
      ...forReviewers,
      path: '/workbench/health',
      summary: 'Find likely mistakes in the rulebook',
      query: z.object({ limit, dismissed: flag }),
      async handle({ actor, query }) {
        const dismissals = await dismissedFindings(database);
        return (await checksFor(actor)).map((check) => listed(check, dismissals, query));
      },
    }),
    readRoute({
      ...forReviewers,
      path: '/workbench/added-findings',
      summary: 'Find the likely mistakes that a release would add',
      query: z.object({ release: text(), limit }),
      // Dismissed ones too, or a release's author could hide them from its reviewer.
      async handle({ query }) {
        const { live, book } = await releases.proposalOf(query.release);
        return checkHealth(book, query.limit, live);
      },
    }),
    writeRoute({
      ...forReviewers,
      method: 'PUT',
      path: '/workbench/dismissals/:finding',
      summary: 'Say that a finding is no mistake',
      async handle({ actor, work, params }) {
        const isFound = (await checksFor(actor)).some(({ name, findings }) =>
          findings.some((finding) => idOf(name, finding) === params.finding),
        );
        if (!isFound) throw new NotFound('Content health no longer finds this.');
        await dismiss(work, params.finding);
      },
    }),
    writeRoute({
      ...forReviewers,
      method: 'DELETE',
      path: '/workbench/dismissals/:finding',
      summary: 'Bring a dismissed finding back',
      handle: ({ work, params }) => bringBack(work, params.finding),
    }),
  ];
}
