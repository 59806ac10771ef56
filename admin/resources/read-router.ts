import { buildRoute } from '@adminjs/express';
import { ApiController, type ActionRequest, type AdminJS } from 'adminjs';
import type { CurrentAdmin, ListActionResponse } from 'adminjs';
import { Router } from 'express';
import { z } from 'zod';
import { NotFound, parseInput, requireRole, text } from '../../server/index.js';
import type { Actor, Authenticate } from '../../server/index.js';
import type { ExtendedResource } from '../catalogue.js';
import { COUNT_LIMIT, type Choice, type ListView, type RecordView } from '../views.js';
import { actorOf } from './action-context.js';
import { currentAdminOf } from './admin-instance.js';
import { adminQuery, listQuery, type ListQuery } from './list-query.js';
import { readJson } from './read-json.js';
import { RecordViews } from './record-views.js';

const idList = z
  .string()
  .transform(readJson)
  .pipe(z.array(text(1000), 'Give a JSON list of identifiers.').max(500));

/** The controller's methods, and their paths below a resource. */
export const READING_ACTIONS = {
  list: '/actions/list',
  choices: '/actions/search',
  show: '/records/{id}/show',
};

/** AdminJS's controller, narrowed to one resource's declared properties in what it takes and gives. */
function controllerFor(resource: ExtendedResource, views: RecordViews) {
  const resourceId = resource.id;
  const listSchema = listQuery(resource);
  const searchSchema = listSchema.extend({ ids: idList.optional() });

  return class extends ApiController {
    readonly #actor: Actor;

    constructor(options: { admin: AdminJS }, currentAdmin: CurrentAdmin) {
      super(options, currentAdmin);
      this.#actor = actorOf({ currentAdmin });
      // AdminJS would read the record first, and then answer a refusal with 200.
      requireRole(this.#actor, resource.roles, `read ${resource.label.toLowerCase()}`);
    }

    async list({ query }: ActionRequest): Promise<ListView> {
      const { records, meta } = await this.#find(parseInput(listSchema, query));
      return {
        records: await views.of(resource, this.#actor, records),
        total: meta.total,
        capped: meta.total === COUNT_LIMIT + 1,
        page: meta.page,
        perPage: meta.perPage,
      };
    }

    /** A picker's options: the matches of a search, or the records that it holds already. */
    async choices({ query }: ActionRequest): Promise<Choice[]> {
      const { ids, ...criteria } = parseInput(searchSchema, query);
      const records = ids ? await this.#findByIds(ids) : (await this.#find(criteria)).records;
      return records.map((record) => views.choiceOf(resource, record));
    }

    async show({ params }: { params: { id: string } }): Promise<RecordView> {
      const recordId = parseInput(text(1000), params.id, 'id');
      const { record, notice } = await this.recordAction(
        { method: 'get', params: { resourceId, action: 'show', recordId } },
        undefined,
      );
      const [view] = await views.of(
        resource,
        this.#actor,
        notice?.type === 'error' ? [] : [record],
      );
      if (view) return view;
      throw new NotFound(`There is no such ${resource.singular}. It may have been deleted.`);
    }

    #find(query: ListQuery) {
      return this.resourceAction(
        { method: 'get', params: { resourceId, action: 'list' }, query: adminQuery(query) },
        undefined,
      ) as Promise<ListActionResponse>;
    }

    async #findByIds(ids: string[]) {
      const params = { resourceId, action: 'show' };
      const context = await this.getActionContext({ method: 'get', params });
      const records = await resource.source.findMany(ids, context);
      return records.map((record) => record.toJSON(context.currentAdmin));
    }
  };
}

/**
 * Serves AdminJS's reading actions through its Express plugin. The plugin's whole router is not
 * mounted: it would write uploads to disk before anyone has signed in, and act on a GET.
 */
export function readRouter(
  admin: AdminJS,
  resources: readonly ExtendedResource[],
  authenticate: Authenticate,
): Router {
  const router = Router({ caseSensitive: true });
  router.get('/resources/*below', async (request, response, next) => {
    response.set('Cache-Control', 'no-store');
    const actor = (response.locals.actor = await authenticate(request, response));
    // The plugin looks for the user here. Not enumerable, so the session never stores it.
    Object.defineProperty(request.session, 'adminUser', { value: currentAdminOf(actor) });
    next();
  });

  const views = new RecordViews(resources);
  for (const resource of resources) {
    const Controller = controllerFor(resource, views);
    for (const [action, below] of Object.entries(READING_ACTIONS)) {
      const path = `/resources/${resource.id}${below}`;
      buildRoute({ admin, router, route: { method: 'GET', path, Controller, action } });
    }
  }
  return router;
}
