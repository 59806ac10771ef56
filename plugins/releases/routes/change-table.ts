import { readRoute, STAFF, type Route } from '../../../server/index.js';
import { changeTable, tableQuery } from '../change-table/table.js';
import { wholeRow, type WholeRow } from '../change-table/whole-row.js';
import { findRelease, type ReleaseServices } from '../services.js';
import { hasStatusIn, OPEN } from '../statuses.js';

export function changeTableRoutes(services: ReleaseServices): Route[] {
  const { registry } = services.content;
  const tableOf = changeTable(services);
  return [
    readRoute({
      internal: true,
      path: '/releases/:release/table',
      summary: 'Count a release’s changes, and give a stretch of their table',
      roles: STAFF,
      query: tableQuery(registry),
      handle: async ({ actor, params, query }) =>
        tableOf(actor, await findRelease(services, params.release), query),
    }),
    readRoute({
      internal: true,
      path: '/releases/:release/table/:section/:key',
      summary: 'Tell one change in full. It is null if the release does not hold it',
      roles: STAFF,
      async handle({ params: { release: id, section, key } }): Promise<{ row: WholeRow | null }> {
        const release = await findRelease(services, id);
        const proposal = await services.proposals.of(release);
        const change = proposal.changeTo({ section: registry.require(section), key });
        return { row: change ? wholeRow(proposal, hasStatusIn(OPEN, release), change) : null };
      },
    }),
  ];
}
