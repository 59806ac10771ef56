import { useEffect, useRef, useState, type ReactNode } from 'react';
import {
  Button,
  Card,
  Form,
  Notice,
  Slot,
  useSubmit,
  useUnsavedWarning,
  type RecordView,
  type ResourceView,
} from '../../../admin/screens/index.js';
import type { FormSave, FormSaved, RowValues, SectionView, StaleForm } from '../forms/views.js';
import { RowFields } from './row-fields.js';
import { useNotifySaved } from './use-notify-saved.js';
import { formPath, rowValuesOf } from './use-section.js';

const PROVENANCE = ['source', 'page', 'notes', 'status'];

/** What the slot `content.form`, beside the fields, is given. `formWrites` reads its `form`. */
export interface FormSlotProps {
  resource: ResourceView;
  form: FormSave;
  changed: boolean;
}

const isSame = (one: unknown, other: unknown) => JSON.stringify(one) === JSON.stringify(other);

export interface RowFormProps {
  resource: ResourceView;
  view: SectionView;
  /** Without one, it creates a row, which starts with the `given` values. */
  record?: RecordView;
  given?: RowValues;
  /** Makes it a part of another page, with only these fields. */
  inline?: readonly string[];
  /** Not called for "Save and add another". */
  onSaved: (saved: FormSaved) => void;
  cancel: ReactNode;
}

export function RowForm({ resource, record, view, given, inline, onSaved, cancel }: RowFormProps) {
  // Kept from the moment the form opened, however often the record is loaded again.
  const [start, setStart] = useState(() =>
    record ? rowValuesOf(view, record.params) : { ...view.blank, ...given },
  );
  const [row, setRow] = useState(start);
  const [round, setRound] = useState(0);
  const ownFields = useRef<HTMLDivElement>(null);
  const submission = useSubmit();
  const notifySaved = useNotifySaved();

  const form: FormSave = { row, base: record ? start : null };
  const changed = !isSame(row, start);
  useUnsavedWarning(changed);
  useEffect(() => {
    const editors = [...(ownFields.current?.querySelectorAll<HTMLElement>('[data-field]') ?? [])];
    const firstEmpty = editors.find(({ dataset }) => !record && !start[dataset.field ?? '']);
    if (!record || inline)
      (firstEmpty ?? editors[0])?.querySelector<HTMLElement>('input, select, textarea')?.focus();
  }, [round]);

  function restart(base: RowValues, values = base) {
    setStart(base);
    setRow(values);
    setRound(round + 1);
    submission.clearError();
  }

  const save = (button?: string) =>
    submission.send<FormSaved>({ path: formPath(view.section), body: form }, (saved) => {
      notifySaved(`Saved ${saved.title}`, saved);
      if (button === 'another') restart(valuesForNextRow(view, row));
      else onSaved(saved);
    });

  const stale = submission.error?.details.current
    ? (submission.error.details as unknown as StaleForm)
    : undefined;
  const merge = ({ current }: StaleForm) => {
    const mine = Object.entries(row).filter(([name, value]) => !isSame(value, start[name]));
    restart(current, { ...current, ...Object.fromEntries(mine) });
  };

  const fields = view.fields.filter(({ name }) => record ?? name !== 'status');
  const editors = (shown: (name: string) => boolean) => (
    <RowFields
      key={round}
      fields={fields.filter(({ name }) => shown(name))}
      row={row}
      onChange={setRow}
    />
  );
  return (
    <div className={inline ? 'stack inline-form' : 'with-aside row-form'}>
      <Form submission={stale ? {} : submission} onSubmit={save}>
        {stale && <TheirChanges stale={stale} onMerge={() => merge(stale)} />}
        {inline ? (
          <div ref={ownFields}>{editors((name) => inline.includes(name))}</div>
        ) : (
          <Card>
            <div ref={ownFields}>{editors((name) => !PROVENANCE.includes(name))}</div>
            <hr />
            {editors((name) => PROVENANCE.includes(name))}
          </Card>
        )}
        <div className={inline ? 'row' : 'form-buttons row'}>
          <Button type="submit" variant="primary" busy={submission.busy}>
            Save
          </Button>
          {!record && (
            <Button type="submit" value="another" busy={submission.busy}>
              Save and add another
            </Button>
          )}
          {cancel}
        </div>
      </Form>
      <div className="stack">
        <Slot name="content.form" {...({ resource, form, changed } satisfies FormSlotProps)} />
      </div>
    </div>
  );
}

function TheirChanges({ stale, onMerge }: { stale: StaleForm; onMerge: () => void }) {
  return (
    <Notice
      tone="danger"
      title="Not saved: someone else changed this after you opened it."
      buttons={
        <Button autoFocus onClick={onMerge}>
          Merge into my form
        </Button>
      }
    >
      <ul className="bullets">
        {stale.theirChanges.map(({ label, before, after }) => (
          <li key={label}>
            {label}: {before} → {after}
          </li>
        ))}
      </ul>
      Merging keeps your values in the fields you edited, and takes theirs for the rest.
    </Notice>
  );
}

/**
 * The values that the next new row starts with. Curators enter many rows of one owner, category and
 * page.
 */
function valuesForNextRow({ blank, fields }: SectionView, row: RowValues): RowValues {
  const owner = fields.find(({ kind }) => kind === 'reference')?.name ?? '';
  const kept = Object.entries(row).filter(([name]) =>
    [owner, 'category', 'source', 'page'].includes(name),
  );
  const position = typeof row.position === 'number' && { position: row.position + 1 };
  return { ...blank, ...Object.fromEntries(kept), ...position };
}
