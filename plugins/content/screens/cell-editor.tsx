import { useEffect, useRef, useState, type KeyboardEvent } from 'react';
import { Check, X } from 'react-feather';
import {
  BASE,
  Button,
  Form,
  Loaded,
  useAction,
  useUnsavedWarning,
} from '../../../admin/screens/index.js';
import type { CellEditorProps, StaleRecord } from '../../../admin/screens/index.js';
import { sameData } from '../../../server/collections.js';
import type { FieldView, RowValues } from '../forms/views.js';
import { FieldEditor } from './editors/field-editor.js';
import { Namesakes } from './namesakes.js';
import { withValue } from './row-fields.js';
import { rowValuesOf, useSection } from './use-section.js';

/** Edits one field of a row in its cell of the list. Enter saves, and Escape gives up. */
export function CellEditor(props: CellEditorProps) {
  const { resource, record, property } = props;
  return (
    <Loaded load={useSection(resource.id)}>
      {(view) => {
        const field = view.fields.find(({ name }) => name === property.name);
        return field && <Cell {...props} field={field} row={rowValuesOf(view, record.params)} />;
      }}
    </Loaded>
  );
}

function Cell({
  resource,
  record,
  field,
  row,
  onClose,
}: CellEditorProps & { field: FieldView; row: RowValues }) {
  // Kept from the moment the cell opened, however often the list is loaded again.
  const [opened] = useState(row);
  const [value, setValue] = useState(row[field.name]);
  const [stale, setStale] = useState<StaleRecord>();
  const submission = useAction(resource.id);
  const cell = useRef<HTMLDivElement>(null);
  const base = stale?.current ?? opened;
  const typed = withValue(base, field.name, value);
  const changes = Object.entries(typed).filter(([name, own]) => !sameData(own, base[name]));

  useUnsavedWarning(changes.length > 0);
  useEffect(() => {
    const control = cell.current?.querySelector<HTMLElement>('input, select');
    control?.focus();
    if (control instanceof HTMLInputElement) control.select();
  }, []);
  useEffect(() => {
    const details = submission.error?.details;
    if (!details?.current) return;
    setStale(details as unknown as StaleRecord);
    submission.clearError();
  }, [submission.error]);

  function save() {
    if (changes.length === 0) return onClose();
    const payload = { ...Object.fromEntries(changes), [BASE]: base };
    submission.run({ name: 'edit', type: 'record' }, { records: [record], payload }, onClose);
  }

  function onKeyDown({ key, target }: KeyboardEvent) {
    const hasOpenMenu = (target as HTMLElement).getAttribute('aria-expanded') === 'true';
    if (key === 'Escape' && !hasOpenMenu) onClose();
    if (key === 'Enter' && target instanceof HTMLSelectElement) save();
  }

  return (
    <div ref={cell} className="cell-editor" onKeyDown={onKeyDown}>
      <Form submission={submission} onSubmit={save}>
        <div className="cell-editor-controls">
          <FieldEditor
            compact
            field={{ ...field, label: `${field.label} of ${record.title}` }}
            row={typed}
            onChange={(next) => setValue(next)}
          />
          <Button
            type="submit"
            variant="primary"
            small
            icon={Check}
            aria-label="Save"
            busy={submission.busy}
          />
          <Button variant="quiet" small icon={X} aria-label="Cancel" onClick={onClose} />
        </div>
        {field.name === 'name' && <Namesakes section={resource.id} row={typed} />}
        {stale && <LostRace {...stale} />}
      </Form>
    </div>
  );
}

function LostRace({ theirChanges }: StaleRecord) {
  const changes = theirChanges.map(({ label, before, after }) => `${label}: ${before} → ${after}.`);
  return (
    <p className="field-warning" role="alert">
      Someone else changed this row, so yours is not saved. {changes.join(' ')} Save again to set
      this cell all the same.
    </p>
  );
}
