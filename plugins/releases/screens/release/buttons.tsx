import { useState } from 'react';
import { Download, Edit2, FileText, RotateCcw } from 'react-feather';
import { useNavigate } from 'react-router-dom';
import * as ui from '../../../../admin/screens/index.js';
import { TransitionButtons } from '../../../state-machine/screens/index.js';
import type { ReleaseDetail } from '../../routes/releases.js';
import type { ReleaseView } from '../../routes/schemas.js';
import { releaseUrl } from '../../statuses.js';
import { DescriptionDialog } from '../drafting/new-draft.js';
import { SubmitDialog } from './submit-dialog.js';
import { useCanEdit, useCurrentDraft } from './use-release.js';

const { Button, ButtonLink } = ui;

interface Props {
  release: ReleaseDetail;
}

/** The buttons that submit, approve, publish or discard a release. */
export function ReleaseButtons({ release }: Props) {
  const [isReverting, setReverting] = useState(false);
  const mayAct = ui.useHasRole('curator', 'moderator');
  if (!mayAct) return null;
  if (release.status === 'published') {
    return (
      <>
        <Button icon={RotateCcw} onClick={() => setReverting(true)}>
          Revert
        </Button>
        {isReverting && <RevertDialog release={release} onClose={() => setReverting(false)} />}
      </>
    );
  }
  const metadata = { revision: release.revision };
  return (
    <TransitionButtons
      model="Release"
      id={release.id}
      options={{
        discard: { variant: 'quiet' },
        reopen: { variant: 'quiet' },
        submit: {
          variant: 'primary',
          dialog: (props) => <SubmitDialog release={release} {...props} />,
        },
        requestChanges: { metadata },
        approve: { variant: 'primary', metadata },
        publish: { variant: 'primary' },
        publishDirectly: { metadata },
      }}
    />
  );
}

export function ReleaseTools({ release }: Props) {
  const [open, setOpen] = useState<'description' | 'notes'>();
  const canEdit = useCanEdit(release);
  const currentDraft = useCurrentDraft();
  const { send, error } = ui.useSubmit();
  const close = () => setOpen(undefined);
  const workInIt = () => send({ method: 'PUT', path: '/draft', body: { release: release.id } });
  return (
    <div className="row no-print">
      <ui.ErrorNotice error={error} />
      {canEdit && currentDraft && currentDraft.release?.id !== release.id && (
        <Button small onClick={workInIt}>
          Work in this release
        </Button>
      )}
      {canEdit && (
        <Button small icon={Edit2} onClick={() => setOpen('description')}>
          Name and notes
        </Button>
      )}
      {release.changeCount > 0 && (
        <Button small icon={FileText} onClick={() => setOpen('notes')}>
          Notes for players
        </Button>
      )}
      {open === 'description' && <DescriptionDialog release={release} onClose={close} />}
      {open === 'notes' && <PlayerNotes release={release} onClose={close} />}
    </div>
  );
}

function RevertDialog({ release, onClose }: Props & { onClose: () => void }) {
  const submission = ui.useSubmit();
  const navigate = useNavigate();
  const draftIt = () =>
    submission.send<ReleaseView>({ path: `/releases/${release.id}/revert` }, ({ id }) => {
      onClose();
      navigate(releaseUrl(id));
    });
  return (
    <ui.FormDialog
      title={`Revert ${release.name}`}
      submitLabel="Draft the revert"
      onSubmit={draftIt}
      {...{ submission, onClose }}
    >
      <p>
        This drafts the opposite of each of its changes, to be previewed and reviewed like any other
        release. A new row that has since come into use stays for those who hold it, and the draft
        lists each one.
      </p>
    </ui.FormDialog>
  );
}

function PlayerNotes({ release, onClose }: Props & { onClose: () => void }) {
  const path = `/releases/${release.id}/notes`;
  const load = ui.useLoad<string>(path);
  const download = (format: string, label: string) => (
    <ButtonLink icon={Download} to={ui.apiUrl(path, { format })} reloadDocument download>
      {label}
    </ButtonLink>
  );
  return (
    <ui.Dialog title="Notes for players" wide onClose={onClose}>
      <ui.Loaded load={load}>
        {(notes) => (
          <>
            <pre className="player-notes" role="group" aria-label="The notes" tabIndex={0}>
              {notes}
            </pre>
            <div className="row end">
              {download('markdown', 'Markdown')}
              {download('text', 'Text')}
              <ui.CopyButton text={notes}>Copy</ui.CopyButton>
            </div>
          </>
        )}
      </ui.Loaded>
    </ui.Dialog>
  );
}
