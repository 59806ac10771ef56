import { useEffect, useState } from 'react';
import * as ui from '../../../../admin/screens/index.js';
import type { DependentsPage } from '../../routes/changes.js';
import type { ReleaseDetail } from '../../routes/releases.js';
import { hasStatusIn, SUBMITTED } from '../../statuses.js';
import type { Diff } from '../../wording/diff.js';

const { Button } = ui;

interface Props {
  release: ReleaseDetail;
  change: Pick<Diff, 'section' | 'key' | 'title' | 'kind' | 'before'>;
}

type DialogProps = Props & { onClose: () => void };

export function Remedies(props: Props) {
  const { release, change } = props;
  const [asked, ask] = useState<'Take out' | 'Retire instead'>();
  const close = () => ask(undefined);
  const button = (label: typeof asked) => (
    <Button
      small
      variant="quiet"
      aria-label={`${label}: ${change.title}`}
      onClick={() => ask(label)}
    >
      {label}
    </Button>
  );
  return (
    <span className="no-print">
      {change.kind === 'deleted' && release.problems.length > 0 && button('Retire instead')}
      {button('Take out')}
      {asked === 'Take out' && <TakeOut {...props} onClose={close} />}
      {asked === 'Retire instead' && <RetireInstead {...props} onClose={close} />}
    </span>
  );
}

const reviewNote = (release: ReleaseDetail) =>
  hasStatusIn(SUBMITTED, release) && ' The release then has to be reviewed again.';

function TakeOut({ release, change: { section, key, title }, onClose }: DialogProps) {
  const path = ui.path`/releases/${release.id}/changes/${section}/${key}`;
  const dependents = ui.useLoad<DependentsPage>(`${path}/dependents`, { query: { limit: 100 } });
  const submission = ui.useSubmit();
  const query = { withDependents: true, revision: dependents.data?.revision };
  // A refusal may mean that what is shown is out of date.
  useEffect(() => submission.error && ui.reloadAll(), [submission.error]);
  return (
    <ui.FormDialog
      title={`Take out: ${title}`}
      submitLabel="Take out"
      disabled={!dependents.data}
      submission={submission}
      onSubmit={() => submission.send({ method: 'DELETE', path, query }, onClose)}
      onClose={onClose}
    >
      <p>The release will leave this row as it is in the live rulebook.{reviewNote(release)}</p>
      <ui.Loaded load={dependents}>
        {({ items, total }) =>
          total > 0 && (
            <ui.Notice
              tone="warning"
              title={`${ui.counted(total, 'change depends', 'changes depend')} on it, and will be taken out too:`}
            >
              <ui.Messages of={items.map(({ text }) => ({ message: text }))} />
              {total > items.length && `and ${(total - items.length).toLocaleString('en')} more`}
            </ui.Notice>
          )
        }
      </ui.Loaded>
    </ui.FormDialog>
  );
}

function RetireInstead({ release, change: { section, title, before }, onClose }: DialogProps) {
  const submission = ui.useSubmit();
  const body = { changes: [{ section, row: { ...before, status: 'retired' } }] };
  return (
    <ui.FormDialog
      title={`Retire instead: ${title}`}
      submitLabel="Retire instead"
      submission={submission}
      onSubmit={() => submission.send({ path: `/releases/${release.id}/changes`, body }, onClose)}
      onClose={onClose}
    >
      <p>Those who have it keep it, and no one can newly take it.{reviewNote(release)}</p>
    </ui.FormDialog>
  );
}
