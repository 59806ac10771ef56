import { z } from 'zod';
import { readRoute, text, writeRoute, type Route } from '../../server/index.js';
import type { Catalogue, WholeResource } from '../catalogue.js';
import { listQuery, propertiesIn } from './list-query.js';
import { readJson } from './read-json.js';
import { Records } from './records.js';

const idList = z
  .string()
  .transform(readJson)
  .pipe(z.array(text(1000), 'Give a JSON list of identifiers.').max(500));

/**
 * Each action is an ordinary route, in place of AdminJS's own router. So it has the same role
 * check, CSRF check, transaction and errors as any other, and no request can carry a file to disk.
 */
export function resourceRoutes({ resources }: Catalogue): Route[] {
  const records = new Records(resources);
  return resources.flatMap((resource) => [
    ...readingRoutes(records, resource),
    ...editingRoutes(records, resource),
  ]);
}

function readingRoutes(records: Records, resource: WholeResource): Route[] {
  const { id, label, singular, roles } = resource;
  const query = listQuery(resource);
  const common = { internal: true, roles };
  return [
    readRoute({
      ...common,
      path: `/resources/${id}/actions/list`,
      summary: `List ${label}`,
      query,
      handle: ({ actor, query }) => records.list(resource, actor, query),
    }),
    readRoute({
      ...common,
      path: `/resources/${id}/actions/search`,
      summary: `Offer ${label} to a picker`,
      query: query.extend({ ids: idList.optional() }),
      handle: ({ actor, query: { ids, ...query } }) => records.choices(resource, actor, query, ids),
    }),
    readRoute({
      ...common,
      path: recordPath(id, 'show'),
      summary: `Show one ${singular}`,
      handle: ({ actor, params }) => records.show(resource, actor, params.id),
    }),
  ];
}

function editingRoutes(records: Records, resource: WholeResource): Route[] {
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
        idOf(await source.create(body, await records.context(resource, actor, 'new'))),
    }),
    writeRoute({
      ...common,
      path: recordPath(id, 'edit'),
      summary: `Change one ${singular}`,
      body,
      handle: async ({ actor, params, body }) =>
        idOf(await source.update(params.id, body, await records.context(resource, actor, 'edit'))),
    }),
    writeRoute({
      ...common,
      path: recordPath(id, 'delete'),
      summary: `Delete one ${singular}`,
      handle: async ({ actor, params }) =>
        source.delete(params.id, await records.context(resource, actor, 'delete')),
    }),
  ];
}

const recordPath = (resource: string, action: string) =>
  `/resources/${resource}/records/:id/${action}` as '/resources/records/:id/action';
