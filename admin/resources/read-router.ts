import { buildRoute } from '@adminjs/express';
import type { ActionRequest, CurrentAdmin, ListActionResponse } from 'adminjs';
import { Router } from 'express';
import { z } from 'zod';
import { parseInput, requireRole, text } from '../../server/index.js';
import type { Authenticate } from '../../server/index.js';
import type { ActionCall, ActionRunner } from '../actions/runner.js';
import type { Catalogue, ExtendedResource } from '../catalogue.js';
import { currentAdminOf } from '../current-admin.js';
import { COUNT_LIMIT, type Choice, type ListView, type RecordView } from '../views.js';
import { actorOf } from './action-context.js';
import { adminQuery, listQuery, type ListQuery } from './list-query.js';
import { readJson } from './read-json.js';
import { choicesOf, recordViews } from './record-views.js';

const idList = z
  .string()
  .transform(readJson)
  .pipe(z.array(text(1000), 'Give a JSON list of identifiers.').max(500));

/** The controller's methods, and their paths below a resource. */
export const READING_ACTIONS = {
  list: '/actions/list',
  search: '/actions/search',
  show: '/records/{id}/show',
};

/** The reading actions of one resource, with their answers as our screens take them. */
function controllerFor(runner: ActionRunner, resource: ExtendedResource) {
  const listSchema = listQuery(resource);
  const searchSchema = listSchema.extend({ ids: idList.optional() });

  return class {
    readonly #call: Pick<ActionCall, 'resource' | 'actor' | 'method'>;

    constructor(_options: unknown, currentAdmin: CurrentAdmin) {
      this.#call = { resource, actor: actorOf({ currentAdmin }), method: 'get' };
      // Before the query is read, whose refusal would name the resource's properties.
      requireRole(this.#call.actor, resource.roles, `read ${resource.label.toLowerCase()}`);
    }

    async list({ query }: ActionRequest): Promise<ListView> {
      const { records, meta } = await this.#find('list', parseInput(listSchema, query));
      return {
        records: await recordViews(resource, this.#call.actor, records),
        total: meta.total,
        capped: meta.total === COUNT_LIMIT + 1,
        page: meta.page,
        perPage: meta.perPage,
      };
    }

    /** A picker's options: the matches of a search, or the records that it holds already. */
    async search({ query }: ActionRequest): Promise<Choice[]> {
      const { ids, ...criteria } = parseInput(searchSchema, query);
      const records = ids
        ? await runner.lookUp({ ...this.#call, action: 'search' }, ids)
        : (await this.#find('search', criteria)).records;
      return choicesOf(resource, this.#call.actor, records);
    }

    async show({ params }: { params: { id: string } }): Promise<RecordView | undefined> {
      const recordIds = [parseInput(text(1000), params.id, 'id')];
      const { record } = await runner.run({ ...this.#call, action: 'show', recordIds });
      if (!record)
        throw new Error(`The action "show" of "${resource.id}" answered with no record.`);
      return (await recordViews(resource, this.#call.actor, [record]))[0];
    }

    async #find(action: string, query: ListQuery) {
      const answer = await runner.run({ ...this.#call, action, query: adminQuery(query) });
      return answer as ListActionResponse;
    }
  };
}

/**
 * Serves AdminJS's reading actions through its Express plugin. The plugin's whole router is not
 * mounted: it would write uploads to disk before anyone has signed in, and act on a GET.
 */
export function readRouter(
  runner: ActionRunner,
  { admin, resources }: Catalogue,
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

  for (const resource of resources) {
    const Controller = controllerFor(runner, resource);
    for (const [action, below] of Object.entries(READING_ACTIONS)) {
      const path = `/resources/${resource.id}${below}`;
      buildRoute({ admin, router, route: { method: 'GET', path, Controller, action } });
    }
  }
  return router;
}
