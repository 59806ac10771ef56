import * as ui from '../../../../admin/screens/index.js';
import { isAutomaticName } from '../../automatic-names.js';
import type { ReleaseView } from '../../routes/schemas.js';

interface Props {
  release: ReleaseView;
  description?: string;
  onClose: () => void;
}

/** Submits a release, and first asks for a name if it still has the automatic one. */
export function SubmitDialog({ release, description, onClose }: Props) {
  const { values, field } = ui.useFields({ name: '', note: '' });
  const submission = ui.useSubmit();
  const notify = ui.useNotify();
  const path = `/releases/${release.id}`;
  const name = values.name.trim();
  // The field stays once a name is typed, because saving that name reloads the release.
  const needsName = isAutomaticName(release.name) || name !== '';

  function submit() {
    const body = { to: 'submit', metadata: { note: values.note || undefined } };
    submission.send({ path: `${path}/transitions`, body }, () => {
      notify(`${name || release.name} is now in review.`);
      onClose();
    });
  }
  const nameAndSubmit = () => submission.send({ method: 'PATCH', path, body: { name } }, submit);

  return (
    <ui.FormDialog
      title={`Submit for review: ${release.name}`}
      submitLabel="Submit for review"
      onSubmit={needsName ? nameAndSubmit : submit}
      {...{ submission, onClose }}
    >
      <p>{description}</p>
      {needsName && (
        <ui.TextField
          label="Name"
          placeholder="Spring errata"
          hint="Say what it is. Moderators see this name, and so do players in their rosters’ history."
          {...field('name')}
        />
      )}
      <ui.TextField
        label="Note"
        hint="Optional. It stays in the history."
        rows={3}
        {...field('note')}
        name="metadata.note"
      />
    </ui.FormDialog>
  );
}
