import type { AdminJS } from 'adminjs';
import { z } from 'zod';
import { writeRoute, type Route } from '../../server/index.js';
import type { ExtendedResource } from '../catalogue.js';
import { contextOf } from './admin-instance.js';
import { propertiesIn } from './list-query.js';

/**
 * The generated forms write through ordinary routes, and so have the same CSRF check, transaction,
 * idempotency and errors as any other write.
 */
export function editingRoutes(admin: AdminJS, resource: ExtendedResource): Route[] {
  const { id, singular, source, editors } = resource;
  if (!editors) return [];
  const fields = propertiesIn(resource, 'edit').map((name) => [name, z.json().optional()] as const);
  const body = z.strictObject(Object.fromEntries(fields));
  const common = { internal: true, roles: editors, method: 'POST' as const };
  const idOf = (params: object) => ({ id: String(source.build(params).id()) });
  return [
    writeRoute({
      ...common,
      path: `/resources/${id}/actions/new`,
      summary: `Create one ${singular}`,
      status: 201,
      body,
      handle: async ({ actor, body }) =>
        idOf(await source.create(body, await contextOf(admin, id, actor, 'new'))),
    }),
    writeRoute({
      ...common,
      path: recordPath(id, 'edit'),
      summary: `Change one ${singular}`,
      body,
      handle: async ({ actor, params, body }) =>
        idOf(await source.update(params.id, body, await contextOf(admin, id, actor, 'edit'))),
    }),
    writeRoute({
      ...common,
      path: recordPath(id, 'delete'),
      summary: `Delete one ${singular}`,
      handle: async ({ actor, params }) =>
        source.delete(params.id, await contextOf(admin, id, actor, 'delete')),
    }),
  ];
}

const recordPath = (resource: string, action: string) =>
  `/resources/${resource}/records/:id/${action}` as '/resources/records/:id/action';
