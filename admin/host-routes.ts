import { readRoute, STAFF, type Kernel, type Route } from '../server/index.js';
import type { Catalogue } from './catalogue.js';
import { destinationsOf } from './destinations.js';
import { resourceRoutes } from './resources/routes.js';
import { csrfTokenOf } from './session/sessions.js';
import { sessionView } from './session-view.js';

/** All that `/admin/v1` serves: the plugins' routes, the resources' and the host's own. */
export function backOfficeRoutes(
  { queue }: Kernel,
  catalogue: Catalogue,
  pluginRoutes: readonly Route[],
): Route[] {
  const forStaff = { internal: true, roles: STAFF };
  const routes: Route[] = [
    ...pluginRoutes,
    ...resourceRoutes(catalogue),
    readRoute({
      ...forStaff,
      path: '/session',
      summary: 'Describe the back office as this user may see it',
      handle: ({ actor }) => ({ ...sessionView(catalogue, actor), csrfToken: csrfTokenOf(actor) }),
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
        routes: routes.map(({ method, path, roles, internal = false }) => ({
          ...{ method, path, roles, internal },
        })),
        destinations: destinationsOf(catalogue),
      }),
    }),
  ];
  return routes;
}
