import { AdminJS, ApiController, type ActionContext, type ResourceOptions } from 'adminjs';
import { hasRole, type Actor } from '../../server/index.js';
import { ROOT } from '../addresses.js';
import type { ExtendedResource } from '../catalogue.js';
import { actorOf } from './action-context.js';

export function adminInstance(resources: readonly ExtendedResource[]): AdminJS {
  return new AdminJS({
    rootPath: ROOT,
    resources: resources.map((one) => ({ resource: one.source, options: optionsOf(one) })),
  });
}

export const currentAdminOf = (actor: Actor) => ({ email: actor.name, actor });

/** What AdminJS gives the methods of a resource. */
export function contextOf(admin: AdminJS, resourceId: string, actor: Actor, action: string) {
  const controller = new ApiController({ admin }, currentAdminOf(actor));
  return controller.getActionContext({ method: 'get', params: { resourceId, action } });
}

function optionsOf({ id, roles, properties, search }: ExtendedResource): ResourceOptions {
  const isAccessible = (context: ActionContext) => hasRole(actorOf(context), roles);
  const closed = { isAccessible: false };
  return {
    id,
    actions: {
      ...{ list: { isAccessible }, show: { isAccessible } },
      ...{ search: closed, new: closed, edit: closed, delete: closed, bulkDelete: closed },
    },
    properties: Object.fromEntries(
      Object.entries(properties).map(([name, { reference, choices, in: places }]) => [
        name,
        {
          reference,
          custom: {
            searched: search?.includes(name),
            exact: Boolean(reference ?? choices),
            edited: places.includes('edit'),
          },
        },
      ]),
    ),
  };
}
