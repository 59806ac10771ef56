import { useState } from 'react';
import * as ui from '../../../../admin/screens/index.js';
import type { ReleaseDetail } from '../../routes/releases.js';
import { hasStatusIn, SUBMITTED } from '../../statuses.js';
import type { Diff } from '../../wording/diff.js';

const { Button } = ui;

type Change = Pick<Diff, 'section' | 'key' | 'title' | 'kind' | 'before'>;

export function Remedies({ release, change }: { release: ReleaseDetail; change: Change }) {
  const [asked, ask] = useState<'Take out' | 'Retire instead'>();
  const submission = ui.useSubmit();
  const { section, key, title, kind, before } = change;
  const path = `/releases/${release.id}/changes`;
  const close = () => ask(undefined);
  const request: ui.ApiRequest =
    asked === 'Take out'
      ? { method: 'DELETE', path: path + ui.path`/${section}/${key}` }
      : { path, body: { changes: [{ section, row: { ...before, status: 'retired' } }] } };
  const button = (label: typeof asked) => (
    <Button small variant="quiet" aria-label={`${label}: ${title}`} onClick={() => ask(label)}>
      {label}
    </Button>
  );

  return (
    <span className="no-print">
      {kind === 'deleted' && release.problems.length > 0 && button('Retire instead')}
      {button('Take out')}
      {asked && (
        <ui.FormDialog
          title={`${asked}: ${title}`}
          submitLabel={asked}
          submission={submission}
          onSubmit={() => submission.send(request, close)}
          onClose={close}
        >
          <p>
            {asked === 'Take out'
              ? 'The release will leave this row as it is in the live rulebook.'
              : 'Those who have it keep it, and no one can newly take it.'}
            {hasStatusIn(SUBMITTED, release) && ' The release then has to be reviewed again.'}
          </p>
        </ui.FormDialog>
      )}
    </span>
  );
}
