import type { ReactNode } from 'react';
import { X } from 'react-feather';
import { Button, useProblem, type ValueProps } from '../../../../admin/screens/index.js';

/** Several controls that make up one field, with the problems of the field as a whole. */
export function FieldGroup(
  props: Pick<ValueProps<never>, 'label' | 'name' | 'hint'> & { children: ReactNode },
) {
  const problem = useProblem(props.name);
  return (
    <fieldset
      className="field-group"
      data-field={props.name}
      aria-invalid={Boolean(problem)}
      tabIndex={-1}
    >
      <legend>{props.label}</legend>
      {props.children}
      <div className="field-notes">
        {problem && (
          <p className="field-error" role="alert">
            {problem}
          </p>
        )}
        {props.hint && <p className="muted">{props.hint}</p>}
      </div>
    </fieldset>
  );
}

interface Props<Entry> extends ValueProps<Entry[]> {
  /** Names an entry, for its Remove button. */
  describe: (entry: Entry, index: number) => string;
  editor: (
    entry: Entry,
    at: { path: string; index: number; replace: (entry: Entry) => void },
  ) => ReactNode;
  /** The controls that add an entry. */
  children: ReactNode;
}

export function ListEditor<Entry>({
  value,
  onChange,
  describe,
  editor,
  children,
  ...group
}: Props<Entry>) {
  return (
    <FieldGroup {...group}>
      {value.map((entry, index) => (
        <div key={index} className="list-entry">
          {editor(entry, {
            index,
            path: `${group.name}[${index}]`,
            replace: (changed) => onChange(value.with(index, changed)),
          })}
          <Button
            variant="quiet"
            icon={X}
            aria-label={`Remove ${describe(entry, index)}`}
            onClick={() => onChange(value.toSpliced(index, 1))}
          />
        </div>
      ))}
      {children}
    </FieldGroup>
  );
}
