import { useState, type InputHTMLAttributes } from 'react';
import type { Choice } from '../views.js';
import { Field, type FieldProps } from './form.js';

export interface ValueProps<Value> extends FieldProps {
  value: Value;
  onChange: (value: Value) => void;
}

type InputProps = Pick<
  InputHTMLAttributes<HTMLInputElement>,
  'type' | 'placeholder' | 'autoFocus' | 'autoComplete' | 'disabled' | 'readOnly' | 'list'
>;

export function TextField(props: ValueProps<string> & InputProps & { rows?: number }) {
  const { label, name, hint, hideLabel, error, onChange, rows, ...input } = props;
  const Control = rows ? 'textarea' : 'input';
  return (
    <Field {...{ label, name, hint, hideLabel, error }}>
      {(control) => (
        <Control
          className="input"
          autoComplete="off"
          rows={rows}
          {...control}
          {...input}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    </Field>
  );
}

/** Empty is null, never 0. Other text is passed on as typed, for the server to refuse by name. */
export type TypedNumber = number | string | null;

export function typedNumber(text: string): TypedNumber {
  const plain = text.trim().replace('−', '-');
  if (plain === '') return null;
  return /^[+-]?\d+(\.\d+)?$/.test(plain) ? Number(plain) : text;
}

export function NumberField({ value, onChange, ...field }: ValueProps<TypedNumber> & InputProps) {
  const [typed, setTyped] = useState('');
  return (
    <div className="number-field">
      <TextField
        {...field}
        value={typedNumber(typed) === value ? typed : String(value ?? '')}
        onChange={(text) => {
          setTyped(text);
          onChange(typedNumber(text));
        }}
      />
    </div>
  );
}

interface SelectProps extends ValueProps<string> {
  choices: readonly Choice[];
  /** The label of a first choice whose value is ''. */
  none?: string;
  disabled?: boolean;
}

export function SelectField({ value, onChange, choices, none, disabled, ...field }: SelectProps) {
  return (
    <Field {...field}>
      {(control) => (
        <select
          className="input"
          {...control}
          {...{ value, disabled }}
          onChange={({ target }) => onChange(target.value)}
        >
          {none !== undefined && <option value="">{none}</option>}
          {choices.map((choice) => (
            <option key={choice.value} value={choice.value}>
              {choice.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function CheckboxField({ value, onChange, ...field }: ValueProps<boolean>) {
  return (
    <div className="checkbox-field">
      <Field {...field}>
        {(control) => (
          <input
            type="checkbox"
            {...control}
            checked={value}
            onChange={({ target }) => onChange(target.checked)}
          />
        )}
      </Field>
    </div>
  );
}
