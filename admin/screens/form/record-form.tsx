import { useEffect, useRef, useState, type ReactNode } from 'react';
import { BASE } from '../../views.js';
import type { ActionAnswer, RecordView, ResourceView, StaleRecord } from '../../views.js';
import { Button } from '../button.js';
import { Form } from '../form.js';
import { Card } from '../layout.js';
import { useAction } from '../use-action.js';
import { useUnsavedWarning } from '../use-unsaved-warning.js';
import { FieldGrid, type FormField, type FormValues } from './field-grid.js';
import { formFields } from './form-fields.js';
import { TheirChanges } from './their-changes.js';

export interface RecordFormProps {
  resource: ResourceView;
  /** Without one, it creates a record. */
  record?: RecordView;
  /** The values that it starts with, if not the record's. */
  initial?: FormValues;
  /** Controls and an order of its own, for any of the properties. */
  fields?: readonly FormField[];
  /** Makes it a part of another page, with only these fields. */
  inline?: readonly string[];
  /** Offers "Save and add another", and says what that starts with, given what was saved. */
  next?: (saved: FormValues) => FormValues;
  aside?: (form: { values: FormValues; base: FormValues | null; changed: boolean }) => ReactNode;
  /** Not called for "Save and add another". */
  onSaved: (answer: ActionAnswer) => void;
  cancel: ReactNode;
}

const NEW = { name: 'new', type: 'resource' } as const;
const EDIT = { name: 'edit', type: 'record' } as const;

const isSame = (one: unknown, other: unknown) => JSON.stringify(one) === JSON.stringify(other);

/** The one form, for content and for any model. It saves through the actions `new` and `edit`. */
export function RecordForm(props: RecordFormProps) {
  const { resource, record, initial, inline, next, aside, onSaved, cancel } = props;
  // Kept from the moment the form opened, however often the record is loaded again.
  const [start, setStart] = useState(initial ?? record?.params ?? {});
  const [values, setValues] = useState(start);
  const [round, setRound] = useState(0);
  const ownFields = useRef<HTMLDivElement>(null);
  const submission = useAction(resource.id);

  const fields = formFields(resource, record, props.fields ?? []);
  const base = record ? start : null;
  const changed = !isSame(values, start);
  useUnsavedWarning(changed);
  useEffect(() => {
    const editors = [...(ownFields.current?.querySelectorAll<HTMLElement>('[data-field]') ?? [])];
    const firstEmpty = editors.find(({ dataset }) => !record && !start[dataset.field ?? '']);
    if (!record || inline)
      (firstEmpty ?? editors[0])?.querySelector<HTMLElement>('input, select, textarea')?.focus();
  }, [round]);

  function restart(from: FormValues, typed = from) {
    setStart(from);
    setValues(typed);
    setRound(round + 1);
    submission.clearError();
  }

  function save(button?: string) {
    const edited = Object.fromEntries(fields.map(({ name }) => [name, values[name]]));
    const given = record
      ? { records: [record], payload: { ...edited, [BASE]: base } }
      : { payload: edited };
    submission.run(record ? EDIT : NEW, given, (answer) =>
      next && button === 'another' ? restart(next(values)) : onSaved(answer),
    );
  }

  const stale = submission.error?.details.current
    ? (submission.error.details as unknown as StaleRecord)
    : undefined;
  const merge = ({ current }: StaleRecord) => {
    const mine = Object.entries(values).filter(([name, value]) => !isSame(value, start[name]));
    restart(current, { ...current, ...Object.fromEntries(mine) });
  };

  const visible = fields.filter(({ hidden }) => !hidden);
  const secondary = visible.filter((field) => field.secondary);
  const grid = (shown: FormField[]) => (
    <FieldGrid key={round} fields={shown} values={values} onChange={setValues} />
  );
  return (
    <div className={inline ? 'stack inline-form' : 'with-aside record-form'}>
      <Form submission={stale ? {} : submission} onSubmit={save}>
        {stale && <TheirChanges stale={stale} onMerge={() => merge(stale)} />}
        {inline ? (
          <div ref={ownFields}>{grid(visible.filter(({ name }) => inline.includes(name)))}</div>
        ) : (
          <Card>
            <div ref={ownFields}>{grid(visible.filter((field) => !field.secondary))}</div>
            {secondary.length > 0 && <hr />}
            {secondary.length > 0 && grid(secondary)}
          </Card>
        )}
        <div className={inline ? 'row' : 'form-buttons row'}>
          <Button type="submit" variant="primary" busy={submission.busy}>
            Save
          </Button>
          {!record && next && (
            <Button type="submit" value="another" busy={submission.busy}>
              Save and add another
            </Button>
          )}
          {cancel}
        </div>
      </Form>
      <div className="stack">{aside?.({ values, base, changed })}</div>
    </div>
  );
}
