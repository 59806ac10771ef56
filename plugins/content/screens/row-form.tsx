import { useEffect, useRef, useState } from 'react';
import { useNavigate, useSearchParams } from 'react-router-dom';
import {
  Button,
  ButtonLink,
  Card,
  Form,
  listUrl,
  Loaded,
  Notice,
  PageHeader,
  recordUrl,
  Slot,
  useSubmit,
  useUnsavedWarning,
  type ActionProps,
  type ResourceView,
} from '../../../admin/screens/index.js';
import type { FormSave, FormSaved, RowValues, SectionView, StaleForm } from '../forms/views.js';
import { RowFields } from './row-fields.js';
import { useNotifySaved } from './use-notify-saved.js';
import { formPath, rowValuesOf, useSection } from './use-section.js';

const PROVENANCE = ['source', 'page', 'notes', 'status'];

/** What the slot `content.form`, beside the fields, is given. `formWrites` reads its `form`. */
export interface FormSlotProps {
  resource: ResourceView;
  form: FormSave;
  changed: boolean;
}

const isSame = (one: unknown, other: unknown) => JSON.stringify(one) === JSON.stringify(other);

/** Creates or edits a row of any section. */
export function RowFormPage(props: ActionProps) {
  const {
    resource,
    records: [record],
  } = props;
  const section = useSection(resource.id);
  const trail = [{ label: resource.label, to: listUrl(resource.id) }];
  return (
    <>
      <PageHeader
        title={record ? `Edit ${record.title}` : `New ${resource.singular}`}
        description={resource.description}
        trail={trail}
      />
      <Loaded load={section}>{(view) => <RowForm {...props} view={view} />}</Loaded>
    </>
  );
}

function RowForm({ resource, records: [record], view }: ActionProps & { view: SectionView }) {
  const [address] = useSearchParams();
  // Kept from the moment the form opened, however often the record is loaded again.
  const [start, setStart] = useState(() =>
    record ? rowValuesOf(view, record.params) : filtered(view, address),
  );
  const [row, setRow] = useState(start);
  const [round, setRound] = useState(0);
  const ownFields = useRef<HTMLDivElement>(null);
  const submission = useSubmit();
  const notifySaved = useNotifySaved();
  const navigate = useNavigate();

  const form: FormSave = { row, base: record ? start : null };
  const changed = !isSame(row, start);
  useUnsavedWarning(changed);
  useEffect(() => {
    const editors = [...(ownFields.current?.querySelectorAll<HTMLElement>('[data-field]') ?? [])];
    const firstEmpty = editors.find(({ dataset }) => !start[dataset.field ?? '']);
    if (!record) firstEmpty?.querySelector('input')?.focus();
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
      if (button === 'another') restart(nextAfter(view, row));
      else navigate(recordUrl(resource.id, saved.key));
    });

  const stale = submission.error?.details.current
    ? (submission.error.details as unknown as StaleForm)
    : undefined;
  const merge = ({ current }: StaleForm) => {
    const mine = Object.entries(row).filter(([name, value]) => !isSame(value, start[name]));
    restart(current, { ...current, ...Object.fromEntries(mine) });
  };

  const fields = view.fields.filter(({ name }) => record ?? name !== 'status');
  const editors = (provenance: boolean) => (
    <RowFields
      key={round}
      fields={fields.filter(({ name }) => PROVENANCE.includes(name) === provenance)}
      row={row}
      onChange={setRow}
    />
  );
  return (
    <div className="with-aside row-form">
      <Form submission={stale ? {} : submission} onSubmit={save}>
        {stale && <TheirChanges stale={stale} onMerge={() => merge(stale)} />}
        <Card>
          <div ref={ownFields}>{editors(false)}</div>
          <hr />
          {editors(true)}
        </Card>
        <div className="form-buttons row">
          <Button type="submit" variant="primary" busy={submission.busy}>
            Save
          </Button>
          {!record && (
            <Button type="submit" value="another" busy={submission.busy}>
              Save and add another
            </Button>
          )}
          <ButtonLink
            variant="quiet"
            to={record ? recordUrl(resource.id, record.id) : listUrl(resource.id)}
          >
            Cancel
          </ButtonLink>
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

/** A new row starts with whatever the list was filtered by. */
function filtered({ blank, fields }: SectionView, address: URLSearchParams): RowValues {
  const given = fields
    .filter(({ kind }) => kind === 'reference' || kind === 'category')
    .map(({ name }): [string, unknown] => [name, address.get(`filters.${name}`)]);
  return { ...blank, ...Object.fromEntries(given) };
}

/** Rows are copied from a book in runs: one owner, one category, one page. */
function nextAfter({ blank, fields }: SectionView, row: RowValues): RowValues {
  const owner = fields.find(({ kind }) => kind === 'reference')?.name ?? '';
  const kept = Object.entries(row).filter(([name]) =>
    [owner, 'category', 'source', 'page'].includes(name),
  );
  const position = typeof row.position === 'number' && { position: row.position + 1 };
  return { ...blank, ...Object.fromEntries(kept), ...position };
}
