import {
  AdminJS,
  ApiController,
  type ActionContext,
  type ListActionResponse,
  type RecordJSON,
  type ResourceOptions,
} from 'adminjs';
import { hasRole, NotFound, type Actor } from '../../server/index.js';
import { ROOT } from '../addresses.js';
import type { WholeResource } from '../catalogue.js';
import { COUNT_LIMIT, type Choice, type ListView, type RecordView } from '../views.js';
import { actorOf } from './action-context.js';
import { adminQuery, type ListQuery } from './list-query.js';

/** Reads records through AdminJS's actions, and passes on only what their resource declares. */
export class Records {
  readonly #resources: readonly WholeResource[];
  readonly #admin: AdminJS;

  constructor(resources: readonly WholeResource[]) {
    this.#resources = resources;
    this.#admin = new AdminJS({
      rootPath: ROOT,
      resources: resources.map((one) => ({ resource: one.source, options: optionsOf(one) })),
    });
  }

  async list(resource: WholeResource, actor: Actor, query: ListQuery): Promise<ListView> {
    const { records, meta } = await this.#find(resource, actor, query);
    return {
      records: await this.#views(resource, actor, records),
      total: meta.total,
      capped: meta.total === COUNT_LIMIT + 1,
      page: meta.page,
      perPage: meta.perPage,
    };
  }

  async show(resource: WholeResource, actor: Actor, recordId: string): Promise<RecordView> {
    const { record, notice } = await this.#controller(actor).recordAction(
      { method: 'get', params: { resourceId: resource.id, action: 'show', recordId } },
      undefined,
    );
    const [view] = await this.#views(resource, actor, notice?.type === 'error' ? [] : [record]);
    if (view) return view;
    throw new NotFound(`There is no such ${resource.singular}. It may have been deleted.`);
  }

  /** A picker's options: the matches of a search, or the records that it holds already. */
  async choices(resource: WholeResource, actor: Actor, query: ListQuery, ids?: string[]) {
    const context = await this.context(resource, actor);
    const records = ids
      ? (await resource.source.findMany(ids, context)).map((one) =>
          one.toJSON(context.currentAdmin),
        )
      : (await this.#find(resource, actor, query)).records;
    return records.map((record): Choice => {
      const { id, title, params, references } = this.#view(resource, record);
      const hint = resource.hint && (references[resource.hint] ?? params[resource.hint]);
      return { value: id, label: title, hint: typeof hint === 'string' ? hint : undefined };
    });
  }

  context({ id }: WholeResource, actor: Actor, action = 'show'): Promise<ActionContext> {
    const params = { resourceId: id, action };
    return this.#controller(actor).getActionContext({ method: 'get', params });
  }

  #controller(actor: Actor): ApiController {
    return new ApiController({ admin: this.#admin }, { email: actor.name, actor });
  }

  #find({ id }: WholeResource, actor: Actor, query: ListQuery) {
    return this.#controller(actor).resourceAction(
      { method: 'get', params: { resourceId: id, action: 'list' }, query: adminQuery(query) },
      undefined,
    ) as Promise<ListActionResponse>;
  }

  async #views(resource: WholeResource, actor: Actor, records: RecordJSON[]) {
    const views = records.map((record) => this.#view(resource, record));
    for (const annotate of resource.annotators) {
      await annotate(views, { actor, resource: resource.id });
    }
    const offered = Object.entries(resource.actions).filter(
      ([, { type, roles }]) => type === 'record' && hasRole(actor, roles),
    );
    return views.map((view) => ({
      ...view,
      actions: offered.filter(([, { when }]) => when?.(view, actor) ?? true).map(([name]) => name),
    }));
  }

  #view(resource: WholeResource, record: RecordJSON): RecordView {
    const declared = Object.entries(resource.properties);
    const references = declared.flatMap(([name, { reference }]) => {
      const target = this.#resources.find(({ id }) => id === reference);
      const referred = record.populated[name];
      return target && referred ? [[name, titleOf(target, referred)] as const] : [];
    });
    return {
      id: String(record.id),
      title: titleOf(resource, record),
      params: Object.fromEntries(declared.map(([name]) => [name, record.params[name]])),
      references: Object.fromEntries(references),
      actions: [],
    };
  }
}

function titleOf({ title }: WholeResource, { params, id }: RecordJSON): string {
  return typeof title === 'string' ? String(params[title] ?? id) : title(params);
}

function optionsOf({ id, roles, properties, search }: WholeResource): ResourceOptions {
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
