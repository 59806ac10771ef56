import { useState } from 'react';
import type { PropertyView } from '../../views.js';
import { CheckboxField, NumberField, SelectField, TextField } from '../fields.js';
import { localInput } from '../local-time.js';
import { Picker } from '../picker.js';

interface PropertyFieldProps {
  property: PropertyView;
  value: unknown;
  onChange: (value: unknown) => void;
}

/** The control for a property's type. */
export function PropertyField({ property, value, onChange }: PropertyFieldProps) {
  const { name, label, hint, type, choices, reference } = property;
  const field = { name, label, hint, onChange };
  const simple = typeof value === 'string' || typeof value === 'number' ? value : null;
  const text = String(simple ?? '');
  if (reference) return <Picker {...field} resource={reference} value={text} />;
  if (choices) return <SelectField {...field} choices={choices} none="—" value={text} />;
  switch (type) {
    case 'boolean':
      return <CheckboxField {...field} value={value === true} />;
    case 'number':
      return <NumberField {...field} value={simple} />;
    case 'json':
      return <JsonField {...field} value={value} />;
    case 'time':
      return (
        <TextField
          {...field}
          type="datetime-local"
          value={localInput(text)}
          onChange={(typed) => onChange(new Date(typed).toJSON())}
        />
      );
    default:
      return <TextField {...field} rows={type === 'longText' ? 5 : undefined} value={text} />;
  }
}

/** It edits the text, which the server reads as JSON or refuses at this field. */
function JsonField(props: { label: string } & Omit<PropertyFieldProps, 'property'>) {
  const [typed, setTyped] = useState(
    props.value == null ? '' : JSON.stringify(props.value, null, 2),
  );
  const onChange = (text: string) => {
    setTyped(text);
    props.onChange(text);
  };
  return <TextField {...props} rows={6} value={typed} onChange={onChange} />;
}
