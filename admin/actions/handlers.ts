import { isDeepStrictEqual } from 'node:util';
import { populator } from 'adminjs';
import type { ActionContext, ActionHandler, ActionResponse, BaseResource } from 'adminjs';
import { counted } from '../../server/index.js';
import { listUrl, recordUrl } from '../addresses.js';
import type { BackOfficeContext } from '../resources/action-context.js';

type Handler = ActionHandler<ActionResponse>;

/** A resource that can delete several records as one change. */
export interface DeletesMany {
  deleteMany(ids: string[], context: ActionContext): Promise<void>;
}

export const showRecords: Handler = (_request, _response, { record, records, currentAdmin }) =>
  Promise.resolve({
    record: record?.toJSON(currentAdmin),
    records: records?.map((one) => one.toJSON(currentAdmin)),
  });

/** On a GET, each shows what it would change. */
const onPost =
  (
    write: (payload: Record<string, unknown>, context: ActionContext) => Promise<ActionResponse>,
  ): Handler =>
  async (request, response, context) => {
    const isPost = request.method === 'post';
    context.payload = request.payload;
    const answer = isPost ? await write(request.payload ?? {}, context) : {};
    // Whatever an `after` hook writes starts from the record as it is now.
    delete context.base;
    const { outcome } = context as BackOfficeContext;
    return { ...(await showRecords(request, response, context)), ...answer, ...outcome };
  };

/**
 * They answer as AdminJS's own do. Those would turn an emptied number into 0, flatten JSON, and
 * leave hooks a record that is not the one that was stored.
 */
export const WRITE_HANDLERS: Record<string, Handler | undefined> = {
  new: onPost(async (payload, context) =>
    saved(await context.resource.create(payload, context), context),
  ),

  edit: onPost(async (payload, context) => {
    const { resource, record, base } = context as BackOfficeContext;
    // What this user left alone is not written, so it undoes no one else's edit.
    const changes = Object.entries(payload).filter(
      ([name, value]) => !base || !isDeepStrictEqual(base[name], value),
    );
    const id = String(record?.id());
    return saved(await resource.update(id, Object.fromEntries(changes), context), context);
  }),

  delete: onPost(async (_payload, context) => {
    const { resource, record, currentAdmin } = context;
    await resource.delete(String(record?.id()), context);
    return deleted(resource, record?.toJSON(currentAdmin).title ?? '');
  }),

  bulkDelete: onPost(async (_payload, context) => {
    const resource: BaseResource & Partial<DeletesMany> = context.resource;
    const ids = (context.records ?? []).map((record) => String(record.id()));
    if (resource.deleteMany) await resource.deleteMany(ids, context);
    else for (const id of ids) await resource.delete(id, context);
    return deleted(resource, counted(ids.length, 'record'));
  }),
};

async function saved(params: object, context: ActionContext): Promise<ActionResponse> {
  const { resource } = context;
  const built = resource.build(params);
  const id = String(built.id());
  [context.record] = await populator([(await resource.findOne(id, context)) ?? built], context);
  return {
    notice: { message: 'Saved.', type: 'success' },
    redirectUrl: recordUrl(resource.decorate().id(), id),
  };
}

const deleted = (resource: BaseResource, what: string): ActionResponse => ({
  notice: { message: `Deleted ${what}.`, type: 'success' },
  redirectUrl: listUrl(resource.decorate().id()),
});
