import type { ReactNode } from 'react';

export type FormValues = Record<string, unknown>;

export interface FormField {
  name: string;
  /** It is given all the values, since one may depend on another, or change it. */
  control: (values: FormValues, onChange: (values: FormValues) => void) => ReactNode;
  /** Takes a whole row. */
  wide?: boolean;
  /** Comes below the line, with what is seldom changed. */
  secondary?: boolean;
  hidden?: boolean;
  /** False leaves it out for as long as the form has these values. */
  isAsked?: (values: FormValues) => boolean;
}

interface Props {
  fields: readonly FormField[];
  values: FormValues;
  onChange: (values: FormValues) => void;
}

export function FieldGrid({ fields, values, onChange }: Props) {
  return (
    <div className="field-grid">
      {fields
        .filter(({ isAsked }) => isAsked?.(values) ?? true)
        .map(({ name, wide, control }) => (
          <div key={name} className={wide ? 'wide' : undefined}>
            {control(values, onChange)}
          </div>
        ))}
    </div>
  );
}
