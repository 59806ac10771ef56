import { useEffect, type ReactNode } from 'react';
import { useNavigate } from 'react-router-dom';
import {
  counted,
  ErrorNotice,
  FormDialog,
  Messages,
  Notice,
  recordUrl,
  reloadAll,
  useLoad,
  useSubmit,
  type ApiError,
  type Submission,
} from '../../../../admin/screens/index.js';
import { useNotifySaved } from '../../../content/screens/index.js';
import { ImpactPanel } from '../../../releases/screens/index.js';
import type { EditPreview, EditSaved } from '../../edits/edit.js';
import './edit-dialog.css';

const TYPING_PAUSE_MS = 250;

interface Props {
  title: string;
  submitLabel: string;
  danger?: boolean;
  /** The name of a `BulkEdit`, and its input. */
  edit: string;
  input: object;
  /** What to say in place of the preview, for as long as the form is not filled in. */
  waiting?: string | false;
  /** Draws a refusal that the user can resolve here. */
  resolve?: (refusal: ApiError) => ReactNode;
  /** Saves what was shown in another way than by the edit's own route. */
  through?: { submission: Submission; save: (shown: EditPreview) => void };
  onSaved?: () => void;
  onClose: () => void;
  children?: ReactNode;
}

/** A form for a change to many rows, above what it would change and what that does to rosters. */
export function EditDialog(props: Props) {
  const { edit, input, waiting, resolve, through, onSaved, children, ...dialog } = props;
  const path = `/workbench/${edit}`;
  const trial = useLoad<EditPreview>(waiting ? null : path, {
    query: { preview: true },
    body: input,
    debounceMs: TYPING_PAUSE_MS,
  });
  const own = useSubmit();
  const submission = through?.submission ?? own;
  const notifySaved = useNotifySaved();
  const navigate = useNavigate();
  useEffect(submission.clearError, [JSON.stringify(input)]);
  const isOutdated = submission.error?.details.outdated === true;
  useEffect(() => void (isOutdated && reloadAll()), [submission.error]);

  function save() {
    if (through && trial.data) return through.save(trial.data);
    const query = { shown: trial.data?.shown };
    submission.send<EditSaved>({ path, query, body: input }, (saved) => {
      notifySaved(`Saved ${saved.title}`, saved);
      onSaved?.();
      dialog.onClose();
      if (saved.opens) navigate(recordUrl(saved.opens.section, saved.opens.key));
    });
  }

  const refusal = (isOutdated ? undefined : submission.error) ?? trial.error;
  const resolution = refusal && resolve?.(refusal);

  function outlook() {
    if (waiting) return <p className="muted">{waiting}</p>;
    if (refusal) return resolution ?? (!submission.error && <ErrorNotice error={refusal} />);
    return trial.data ? (
      <BulkEditPreview {...trial.data} />
    ) : (
      <p className="muted">Working it out…</p>
    );
  }

  return (
    <FormDialog
      {...dialog}
      wide
      disabled={trial.loading || Boolean(resolution) || (through && !trial.data)}
      submission={resolution ? { ...submission, error: undefined } : submission}
      onSubmit={save}
    >
      {children}
      <div className="outlook stack" aria-busy={trial.loading}>
        {outlook()}
      </div>
    </FormDialog>
  );
}

function BulkEditPreview({ count, changes, skipped, warnings, preview }: EditPreview) {
  const heading = count === 0 ? 'Nothing would change' : counted(count, 'change');
  return (
    <>
      <Listed heading={heading} lines={changes} more={count - changes.length} />
      {skipped.length > 0 && (
        <Listed heading={`${skipped.length} left alone`} lines={skipped} more={0} />
      )}
      {warnings.length > 0 && (
        <Notice tone="warning">
          <Messages of={warnings} />
        </Notice>
      )}
      {count > 0 && (
        <div>
          <h3>Effect on rosters</h3>
          <ImpactPanel preview={preview} compact />
        </div>
      )}
    </>
  );
}

function Listed({ heading, lines, more }: { heading: string; lines: string[]; more: number }) {
  return (
    <div>
      <h3>{heading}</h3>
      {lines.length > 0 && (
        <ul className="outlook-lines" tabIndex={0} aria-label={heading}>
          {lines.map((line, index) => (
            <li key={index}>{line}</li>
          ))}
          {more > 0 && <li className="muted">and {more.toLocaleString('en')} more</li>}
        </ul>
      )}
    </div>
  );
}
