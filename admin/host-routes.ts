import { hasRole, readRoute, STAFF, type Kernel, type Route } from '../server/index.js';
import { resourceJson } from './adminjs/resource-json.js';
import type { Catalogue } from './catalogue.js';
import { countsFor } from './counts.js';
import { destinationsOf } from './destinations.js';
import { READING_ACTIONS } from './resources/read-router.js';
import { csrfTokenOf } from './session/sessions.js';
import { sessionView } from './session-view.js';

/** The other routes of `/admin/v1`, followed by the host's own. */
export function backOfficeRoutes(
  { queue }: Kernel,
  catalogue: Catalogue,
  otherRoutes: readonly Route[],
  adminJsRoutes: readonly Route[],
): Route[] {
  const forStaff = { internal: true, roles: STAFF };
  const routes: Route[] = [
    ...otherRoutes,
    readRoute({
      ...forStaff,
      path: '/session',
      summary: 'Describe the back office as this user may see it',
      handle: ({ actor }) => ({ ...sessionView(catalogue, actor), csrfToken: csrfTokenOf(actor) }),
    }),
    readRoute({
      ...forStaff,
      path: '/session/resources',
      summary: 'Describe this user’s resources as AdminJS components expect them',
      handle: ({ actor }) =>
        catalogue.resources
          .filter(({ roles }) => hasRole(actor, roles))
          .map((one) => resourceJson(one, actor)),
    }),
    readRoute({
      ...forStaff,
      path: '/session/counts',
      summary: 'Count what waits for this user',
      handle: ({ actor }) => countsFor(catalogue, actor),
    }),
    readRoute({
      ...forStaff,
      path: '/csrf-token',
      summary: 'Get the token that this session must send with each change',
      handle: ({ actor }) => ({ csrfToken: csrfTokenOf(actor) }),
    }),
    readRoute({
      ...forStaff,
      path: '/worker-health',
      summary: 'See whether workers are running',
      handle: () => queue.health(),
    }),
    readRoute({
      internal: true,
      roles: [],
      path: '/permissions',
      summary: 'List every route, page and action, with the roles that may use it',
      handle: () => ({
        routes: [...routes, ...readingRoutes(catalogue)].map(
          ({ method, path, roles, internal = false }) => ({ method, path, roles, internal }),
        ),
        adminJsRoutes: adminJsRoutes.map(({ method, path, roles }) => ({ method, path, roles })),
        destinations: destinationsOf(catalogue),
      }),
    }),
  ];
  return routes;
}

function readingRoutes({ resources }: Catalogue) {
  return resources.flatMap(({ id, served }) =>
    Object.entries(READING_ACTIONS).map(([name, below]) => ({
      method: 'GET',
      path: `/resources/${id}${below.replace('{id}', ':id')}`,
      roles: served[name]?.roles ?? [],
      internal: true,
    })),
  );
}
