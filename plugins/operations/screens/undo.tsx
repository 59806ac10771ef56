import { useEffect } from 'react';
import { Button, Dialog, FormDialog, Loaded, LocalTime } from '../../../admin/screens/index.js';
import { Notice, path, reloadAll, useLoad } from '../../../admin/screens/index.js';
import { useNotify, useSubmit } from '../../../admin/screens/index.js';
import type { Page } from '../../../server/index.js';
import type { NoteChanges } from '../../rosters/index.js';
import { ChangedNotes, LedgerLines, type ShownEntry } from '../../support/screens/index.js';
import type { StepResult } from '../runner.js';
import type { DialogProps } from './commands.js';
import { EffectBox, EffectOnBoth, type Leg } from './quote.js';

const TITLE = 'Undo the latest change';

type Answer = Leg & NoteChanges & Pick<StepResult, 'lines'> & { undone: number; counterpart?: Leg };

/** Shows what undoing would do, and then undoes that very entry and no later one. */
export function Undo({ roster, onClose }: DialogProps) {
  const route = path`/rosters/${roster.key}/undo`;
  const submission = useSubmit();
  const notify = useNotify();
  const preview = useLoad<Answer>(route, { query: { dryRun: true }, body: {} });

  // Someone else may have changed the roster, and the preview must then be of their change.
  useEffect(() => {
    if (submission.error) reloadAll();
  }, [submission.error]);

  const { data, error } = preview;
  if (!data) {
    return (
      <Dialog title={TITLE} onClose={onClose}>
        {error?.status === 409 ? (
          <Notice tone="warning" title="Nothing can be undone now.">
            {error.message}
          </Notice>
        ) : (
          <Loaded load={preview}>{() => null}</Loaded>
        )}
        <div className="row end">
          <Button onClick={onClose}>Cancel</Button>
        </div>
      </Dialog>
    );
  }

  const undo = () =>
    submission.send<Answer>({ path: route, body: { entry: data.undone } }, ({ summary }) => {
      notify(`${summary}.`);
      onClose();
    });
  return (
    <FormDialog title={TITLE} submitLabel="Undo" onSubmit={undo} {...{ submission, onClose }}>
      <Undone roster={roster.key} entry={data.undone} />
      <LedgerLines label="Lines that change" lines={data.lines} />
      <ChangedNotes {...data} />
      <EffectBox>
        <EffectOnBoth {...data} />
      </EffectBox>
      <p className="muted small">The change stays in the history, marked as undone.</p>
    </FormDialog>
  );
}

function Undone({ roster, entry }: { roster: string; entry: number }) {
  const load = useLoad<Page<ShownEntry>>(path`/rosters/${roster}/ledger`, { query: { entry } });
  return (
    <Loaded load={load}>
      {({ items }) =>
        items.map(({ id, summary, actor, at }) => (
          <div key={id}>
            <strong>{summary}</strong>
            <p className="muted small">
              By {actor} on <LocalTime value={at} />
            </p>
          </div>
        ))
      }
    </Loaded>
  );
}
