import { ApiController, populator, requestParser } from 'adminjs';
import type { ActionRequest, AdminJS, BaseRecord, RecordJSON } from 'adminjs';
import { Forbidden, NotFound, requireRole, type Actor, type Database } from '../../server/index.js';
import type { ExtendedResource } from '../catalogue.js';
import { currentAdminOf } from '../current-admin.js';
import type { BackOfficeContext } from '../resources/action-context.js';
import { asRefusal, FailedAction, hasFailed, type HandlerAnswer } from './failure.js';
import { fromAdminJsForm, requireEditable } from './payload.js';

export interface ActionCall extends Pick<BackOfficeContext, 'base'> {
  resource: ExtendedResource;
  action: string;
  actor: Actor;
  method: ActionRequest['method'];
  /** A record action's one record, or a bulk action's selection. */
  recordIds?: string[];
  query?: Record<string, unknown>;
  payload?: Record<string, unknown>;
  /** The payload is as AdminJS's own forms send it. */
  fromAdminJs?: boolean;
}

/**
 * The one way in which an AdminJS action runs: for a role that was given it, in a unit of work that
 * any failure undoes, and that a GET cannot write in. AdminJS's controller would run the `before`
 * hooks ahead of its access check, and report a refusal as a success.
 */
export class ActionRunner {
  readonly #database: Database;
  readonly #admin: AdminJS;

  constructor(database: Database, admin: AdminJS) {
    this.#database = database;
    this.#admin = admin;
  }

  /** Throws a `Refusal` if the action fails. The answer's records have not been narrowed. */
  run(call: ActionCall): Promise<HandlerAnswer> {
    return this.#inContext(call, async (context) => {
      const { action } = context;
      const request = await action.invokeBeforeHook(requestOf(call, context), context);
      if (!request) throw new Error(`A "before" hook of "${call.action}" returned no request.`);
      const handled = await action.invokeHandler(request, undefined, context);
      const answer = ((await action.invokeAfterHook(handled, request, context)) ??
        {}) as HandlerAnswer;
      if (hasFailed(answer)) throw new FailedAction(answer);
      return answer;
    });
  }

  /** The records that exist of some ids, for a user who may run this action. */
  lookUp(call: ActionCall, ids: string[]): Promise<RecordJSON[]> {
    return this.#inContext(call, async (context) => {
      const records = await context.resource.findMany(ids, context);
      return records.map((record) => record.toJSON(context.currentAdmin));
    });
  }

  async #inContext<Result>(
    call: ActionCall,
    task: (context: BackOfficeContext) => Promise<Result>,
  ) {
    const { resource, action, actor, method, base } = call;
    requireRole(
      actor,
      resource.served[action]?.roles ?? [],
      `do this with ${resource.label.toLowerCase()}`,
    );
    const readOnly = method === 'get';
    const controller = new ApiController({ admin: this.#admin }, currentAdminOf(actor));
    const given = await controller.getActionContext({
      method,
      params: { resourceId: resource.id, action },
    });
    return this.#database
      .work(
        actor,
        async (work) => {
          const context: BackOfficeContext = { ...given, work, readOnly, base };
          await admit(call, context);
          return task(context);
        },
        { readOnly },
      )
      .catch((error: unknown) => {
        throw asRefusal(error);
      });
  }
}

/** Loads the action's records into its context, and asks `isAccessible` about each. */
async function admit(
  { resource, recordIds }: ActionCall,
  context: BackOfficeContext,
): Promise<void> {
  const { action, currentAdmin } = context;
  const records = recordIds && (await populator(await find(resource, recordIds, context), context));
  if (action.isBulkType()) context.records = records;
  else context.record = records?.[0];
  if (!(records ?? [undefined]).every((record) => action.isAccessible(currentAdmin, record))) {
    throw new Forbidden(
      `You may not do this with ${records ? `this ${resource.singular}` : resource.label.toLowerCase()}.`,
    );
  }
}

async function find(
  { source, singular }: ExtendedResource,
  recordIds: string[],
  context: BackOfficeContext,
): Promise<BaseRecord[]> {
  const ids = [...new Set(recordIds)];
  const found = context.action.isBulkType()
    ? await source.findMany(ids, context)
    : [await source.findOne(ids[0] ?? '', context)].filter((record) => record != null);
  if (found.length === ids.length) return found;
  throw new NotFound(`There is no such ${singular}. It may have been deleted.`);
}

function requestOf(call: ActionCall, context: BackOfficeContext): ActionRequest {
  const { resource, action, method, recordIds, fromAdminJs } = call;
  const isBulk = context.action.isBulkType();
  const given = {
    method,
    params: { resourceId: resource.id, action, recordId: isBulk ? undefined : recordIds?.[0] },
    query: { ...call.query, ...(isBulk && { recordIds: recordIds?.join() }) },
    payload: call.payload ?? {},
  };
  const request = fromAdminJs ? requestParser(given, resource.source) : given;
  if (action !== 'new' && action !== 'edit') return request;

  // Before the hooks, which are trusted to add what a user may not.
  const { payload: sent = {} } = request;
  const record = context.record?.toJSON(context.currentAdmin);
  const payload = fromAdminJs ? fromAdminJsForm(resource, sent, record) : sent;
  requireEditable(resource, payload);
  return { ...request, payload };
}
