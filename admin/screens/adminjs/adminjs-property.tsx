import { BasePropertyComponent, flat, type RecordJSON, type ResourceJSON } from 'adminjs';
import { useRef } from 'react';
import { flatten } from '../../flatten.js';
import type { Place, PropertyView, RecordView, ResourceView } from '../../views.js';
import type { ValueProps } from '../fields.js';
import { useProblem } from '../form.js';
import { useResourceJson } from './use-resource-json.js';

type Values = RecordView['params'];

interface Props {
  resource: ResourceView;
  property: PropertyView;
  record?: RecordView;
}

export const isDrawnByAdminJs = (property: PropertyView | undefined, place: Place) =>
  property?.drawnByAdminJs?.includes(place) ?? false;

function recordJson({ actions }: ResourceJSON, record: RecordView | undefined, params: Values) {
  const among = (names: string[] = []) => actions.filter(({ name }) => names.includes(name));
  const blank = {
    params: {},
    populated: {},
    errors: {},
    baseError: null,
    recordActions: [],
    bulkActions: [],
  };
  const populated = Object.entries(record?.references ?? {})
    .filter(([name]) => params[name] === record?.params[name])
    .map(([name, title]) => [name, { ...blank, id: String(params[name]), title }] as const);
  return {
    ...blank,
    id: record?.id ?? '',
    title: record?.title ?? '',
    params: flatten(params),
    populated: Object.fromEntries(populated),
    recordActions: among(record?.actions),
    bulkActions: among(record?.bulkActions),
  } satisfies RecordJSON;
}

/** The props that every AdminJS property component gets. */
function useProps({ resource, property }: Props) {
  const json = useResourceJson(resource.id);
  const own = json?.properties[property.name];
  return json && own && { resource: json, property: own };
}

export function AdminJsValue({ place, ...given }: Props & { place: Place }) {
  const props = useProps(given);
  if (!props) return null;
  const record = recordJson(props.resource, given.record, given.record?.params ?? {});
  return (
    <div className="adminjs-value">
      <BasePropertyComponent {...props} where={place} record={record} />
    </div>
  );
}

export function AdminJsField({
  values,
  onChange,
  ...given
}: Props & { values: Values; onChange: (values: Values) => void }) {
  const { name } = given.property;
  const props = useProps(given);
  const message = useProblem(name);
  // A component may change several properties before it is drawn again.
  const latest = useRef(values);
  latest.current = values;
  if (!props) return null;

  function change(what: string | RecordJSON, value?: unknown) {
    const before = flatten(latest.current);
    const after = typeof what === 'string' ? flat.set(before, what, value) : what.params;
    const changed = Object.keys({ ...before, ...after })
      .filter((path) => JSON.stringify(before[path]) !== JSON.stringify(after[path]))
      .map((path) => path.split('.')[0] ?? path);
    const changes = changed.map((root): [string, unknown] => [root, flat.get(after, root) ?? null]);
    latest.current = { ...latest.current, ...Object.fromEntries(changes) };
    onChange(latest.current);
  }

  const errors = message ? { [name]: { message } } : {};
  const record = { ...recordJson(props.resource, given.record, values), errors };
  // A plugin's component may not show its error, and a refusal must never go unseen.
  const isOwn = Boolean(props.property.components?.edit);
  return (
    <div className="adminjs-field" data-field={isOwn ? undefined : name}>
      <BasePropertyComponent {...props} where="edit" record={record} onChange={change} />
    </div>
  );
}

export function AdminJsFilter({
  value,
  onChange,
  ...given
}: Props & Pick<ValueProps<string>, 'value' | 'onChange'>) {
  const props = useProps(given);
  if (!props) return null;
  const change = (_path: unknown, typed?: string | number | boolean) =>
    onChange(String(typed ?? ''));
  return (
    <div className="adminjs-field">
      <BasePropertyComponent
        {...props}
        where="filter"
        filter={{ [given.property.name]: value }}
        onChange={change}
      />
    </div>
  );
}
