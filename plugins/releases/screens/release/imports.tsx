import { useState } from 'react';
import * as ui from '../../../../admin/screens/index.js';
import type { DraftImport } from '../../drafts/stored-imports.js';
import type { TakenOut } from '../../drafts/take-out-import.js';
import type { ReleaseDetail } from '../../routes/releases.js';
import { useCanEdit } from './use-release.js';

const { counted } = ui;

interface TakeOutProps {
  release: number;
  number: number;
  title?: string;
  onDone?: () => void;
}

function Kept({ outcome: { kept, items } }: { outcome: TakenOut }) {
  return (
    <ui.Notice tone="warning" title={`${counted(kept, 'row stays', 'rows stay')} in the draft.`}>
      <ul className="bullets">
        {items.map(({ section, key, title, reason }) => (
          <li key={`${section}/${key}`}>
            <b>{title}</b>: {reason}
          </li>
        ))}
        {kept > items.length && <li>And {counted(kept - items.length, 'more row')}.</li>}
      </ul>
    </ui.Notice>
  );
}

function TakeOutDialog(props: TakeOutProps & { onClose: () => void }) {
  const { release, number, title, onClose, onDone } = props;
  const [discardEdits, setDiscardEdits] = useState(false);
  const path = `/releases/${release}/imports/${number}/take-out`;
  const body = { discardEdits };
  const dryRun = ui.useLoad<TakenOut>(path, { query: { dryRun: true }, body });
  const submission = ui.useSubmit();
  const notify = ui.useNotify();

  function finish({ takenOut, kept }: TakenOut) {
    const rest = kept > 0 ? ` ${counted(kept, 'row stays', 'rows stay')}.` : '';
    notify(`Took out ${counted(takenOut, 'row')}.${rest}`);
    onClose();
    onDone?.();
  }

  return (
    <ui.FormDialog
      title={title ? `Take out “${title}”?` : 'Take this import out?'}
      submitLabel="Take it out"
      danger
      submission={submission}
      onSubmit={() => submission.send({ path, body }, finish)}
      onClose={onClose}
    >
      <ui.Loaded load={dryRun}>
        {(outcome) => (
          <>
            <p role="status">
              {counted(outcome.takenOut, 'row goes', 'rows go')} back to what the draft held before
              this import.
            </p>
            {outcome.kept > 0 && <Kept outcome={outcome} />}
            {(outcome.edited > 0 || discardEdits) && (
              <ui.CheckboxField
                label="Take out the edited rows too, and lose those edits"
                value={discardEdits}
                onChange={setDiscardEdits}
              />
            )}
          </>
        )}
      </ui.Loaded>
    </ui.FormDialog>
  );
}

export function TakeOutButton({ small, ...props }: TakeOutProps & { small?: boolean }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <ui.Button small={small} onClick={() => setOpen(true)}>
        Take it out again
      </ui.Button>
      {isOpen && <TakeOutDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}

/** The imports that went into a release which is not yet published. */
export function Imports({ release }: { release: ReleaseDetail }) {
  const { data } = ui.useLoad<{ items: DraftImport[] }>(`/releases/${release.id}/imports`);
  const canEdit = useCanEdit(release);
  if (!data?.items.length) return null;
  return (
    <ui.Card title="Imports">
      {data.items.map(({ number, title, rows, importedBy, importedAt }) => (
        <div key={number} className="row spread" role="group" aria-label={title}>
          <div>
            <p className="long-text">{title}</p>
            <p className="muted small">
              {counted(rows, 'row')}, by {importedBy}, <ui.LocalTime value={importedAt} />
            </p>
          </div>
          {canEdit && <TakeOutButton small release={release.id} number={number} title={title} />}
        </div>
      ))}
    </ui.Card>
  );
}
