import { hasRole, STAFF, type Role } from '../server/index.js';
import { actionPath } from './addresses.js';
import type { Catalogue } from './catalogue.js';

export const QUEUE_BOARD = '/queue-board';

/** A page or dialog of the back office, with the roles that may open it besides admins. */
export interface Destination {
  /** Below `/admin`, in the syntax of Express. */
  path: string;
  roles: readonly Role[];
}

export function destinationsOf({ pages, resources }: Catalogue): Destination[] {
  return [
    { path: '/', roles: STAFF },
    { path: QUEUE_BOARD, roles: [] },
    ...pages.map(({ name, roles }) => ({ path: `/pages/${name}`, roles })),
    ...resources.flatMap(({ id, roles, actions }) => [
      { path: `/resources/${id}`, roles },
      { path: `/resources/${id}/records/:id/show`, roles },
      ...Object.entries(actions).map(([name, action]) => {
        const readers = action.roles.filter((role) => hasRole({ role }, roles));
        return { path: `/resources/${id}${actionPath(action.type, name)}`, roles: readers };
      }),
    ]),
  ];
}
