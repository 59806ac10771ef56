import type { RecordView, ResourceView } from '../../views.js';
import { AdminJsField, isDrawnByAdminJs } from '../adminjs/adminjs-property.js';
import { propertiesAt } from '../session.js';
import type { FormField } from './field-grid.js';
import { PropertyField } from './property-field.js';

/**
 * A field for each property that can be edited. Its control is a plugin's AdminJS component, or
 * else the form's own, or else the one for its type.
 */
export function formFields(
  resource: ResourceView,
  record: RecordView | undefined,
  own: readonly FormField[],
): FormField[] {
  const fields = propertiesAt(resource, 'edit').map((property): FormField => {
    const { name, type } = property;
    const field = own.find((one) => one.name === name) ?? {
      name,
      wide: ['longText', 'json', 'boolean'].includes(type),
      control: (values, onChange) => (
        <PropertyField
          property={property}
          value={values[name]}
          onChange={(value) => onChange({ ...values, [name]: value })}
        />
      ),
    };
    if (!isDrawnByAdminJs(property, 'edit')) return field;
    return {
      ...field,
      control: (values, onChange) => (
        <AdminJsField {...{ resource, record, property, values, onChange }} />
      ),
    };
  });
  if (resource.order?.edit) return fields;
  const ordered = own.flatMap(({ name }) => fields.filter((field) => field.name === name));
  return [...new Set([...ordered, ...fields])];
}
