import { flat, type ActionJSON, type RecordJSON } from 'adminjs';
import { hasRole, type Actor } from '../../server/index.js';
import type { ExtendedResource } from '../catalogue.js';
import type { Choice, RecordView } from '../views.js';

/** All that may leave the server of a record's values. */
export function declaredParams(
  { properties }: ExtendedResource,
  { params }: Pick<RecordJSON, 'params'>,
) {
  const sent = Object.keys(properties).filter((name) => !properties[name]?.secret);
  return Object.fromEntries(sent.map((name): [string, unknown] => [name, flat.get(params, name)]));
}

function choiceOf(resource: ExtendedResource, record: RecordJSON): Choice {
  const { id, title, params, references } = viewOf(resource, record);
  const hint = resource.hint && (references[resource.hint] ?? params[resource.hint]);
  return { value: id, label: title, hint: typeof hint === 'string' ? hint : undefined };
}

/** A picker's options, with what plugins remark on each after its hint. */
export async function choicesOf(resource: ExtendedResource, actor: Actor, records: RecordJSON[]) {
  const choices = records.map((record) => choiceOf(resource, record));
  const ids = choices.map(({ value }) => value);
  for (const remarksOn of resource.remarkers) {
    const remarks = await remarksOn(ids, { actor, resource: resource.id });
    for (const [index, choice] of choices.entries()) {
      choice.hint = [choice.hint, remarks[index]].filter(Boolean).join(' · ') || undefined;
    }
  }
  return choices;
}

/** Turns AdminJS's records into what the screens get. */
export async function recordViews(resource: ExtendedResource, actor: Actor, records: RecordJSON[]) {
  const views = records.map((record) => viewOf(resource, record));
  for (const annotate of resource.annotators) {
    await annotate(views, { actor, resource: resource.id });
  }
  const offered = Object.entries(resource.actions).filter(([, { roles }]) => hasRole(actor, roles));
  const among = (admitted: ActionJSON[] = []) =>
    offered.filter(([name]) => admitted.some((action) => action.name === name));
  return views.map((view, index) => ({
    ...view,
    actions: among(records[index]?.recordActions)
      .filter(([, { when }]) => when?.(view, actor) ?? true)
      .map(([name]) => name),
    bulkActions: among(records[index]?.bulkActions).map(([name]) => name),
  }));
}

function viewOf(resource: ExtendedResource, record: RecordJSON): RecordView {
  const declared = Object.entries(resource.properties);
  const references = declared.flatMap(([name, { reference }]) => {
    // For a record that is gone, which a draft can refer to, AdminJS leaves the bare key here.
    const referred = record.populated[name];
    return reference && referred?.params ? [[name, referred.title] as const] : [];
  });
  return {
    id: String(record.id),
    title: record.title,
    params: declaredParams(resource, record),
    references: Object.fromEntries(references),
    actions: [],
  };
}
