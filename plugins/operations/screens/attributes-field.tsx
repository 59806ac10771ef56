import { ManyPicker, useLoad, type ValueProps } from '../../../admin/screens/index.js';
import type { Page } from '../../../server/index.js';
import type { RowOf } from '../../content/index.js';

/** A roster's attribute values. Those of a retired attribute can be kept, but not chosen. */
export function AttributesField(field: Omit<ValueProps<string[]>, 'label'>) {
  const { data } = useLoad<Page<RowOf<'attributes'>>>('/content/attributes', {
    query: { limit: 500 },
  });
  if (!data) return null;
  const choices = data.items.flatMap(({ name: attribute, status, values }) =>
    values
      .filter(({ key }) => status === 'active' || field.value.includes(key))
      .map(({ key, name }) => ({ value: key, label: `${attribute}: ${name}` })),
  );
  const missing = data.next ? `Only the first ${data.items.length} attributes are offered.` : '';
  return <ManyPicker {...field} label="Attributes" choices={choices} missing={missing} />;
}
