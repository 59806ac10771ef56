import type { RecordJSON } from 'adminjs';
import { hasRole, type Actor } from '../../server/index.js';
import type { ExtendedResource } from '../catalogue.js';
import type { Choice, RecordView } from '../views.js';

/** Turns AdminJS's records into what the screens get: only what their resource declares. */
export class RecordViews {
  readonly #resources: readonly ExtendedResource[];

  constructor(resources: readonly ExtendedResource[]) {
    this.#resources = resources;
  }

  choiceOf(resource: ExtendedResource, record: RecordJSON): Choice {
    const { id, title, params, references } = this.#view(resource, record);
    const hint = resource.hint && (references[resource.hint] ?? params[resource.hint]);
    return { value: id, label: title, hint: typeof hint === 'string' ? hint : undefined };
  }

  async of(resource: ExtendedResource, actor: Actor, records: RecordJSON[]) {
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

  #view(resource: ExtendedResource, record: RecordJSON): RecordView {
    const declared = Object.entries(resource.properties);
    const references = declared.flatMap(([name, { reference }]) => {
      const target = this.#resources.find(({ id }) => id === reference);
      // For a record that is gone, which a draft can refer to, AdminJS leaves the bare key here.
      const referred = record.populated[name];
      return target && referred?.params ? [[name, titleOf(target, referred)] as const] : [];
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

function titleOf({ title }: ExtendedResource, { params, id }: RecordJSON): string {
  return typeof title === 'string' ? String(params[title] ?? id) : title(params);
}
