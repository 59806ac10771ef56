import { useNavigate } from 'react-router-dom';
import { FormDialog, TextField, useFields, useSubmit } from '../../../../admin/screens/index.js';
import type { ReleaseView } from '../../routes/schemas.js';
import { hasStatusIn, releaseUrl, SUBMITTED } from '../../statuses.js';

interface Props {
  onClose: () => void;
}

function useDescription(release?: ReleaseView) {
  const { values, field } = useFields({ name: release?.name ?? '', notes: release?.notes ?? '' });
  const inputs = (
    <>
      <TextField label="Name" placeholder="Spring errata" {...field('name')} />
      <TextField
        label="Notes"
        hint="Optional. Reviewers read them, and they open the notes for players."
        rows={4}
        {...field('notes')}
      />
    </>
  );
  return { values, inputs };
}

/** Opens a named draft, and makes it the one that the user's saves go to. */
export function NewDraft({ onClose }: Props) {
  const { values, inputs } = useDescription();
  const submission = useSubmit();
  const navigate = useNavigate();
  const open = () =>
    submission.send<ReleaseView>({ path: '/releases', body: values }, ({ id }) =>
      submission.send({ method: 'PUT', path: '/draft', body: { release: id } }, () => {
        onClose();
        navigate(releaseUrl(id));
      }),
    );
  return (
    <FormDialog
      title="New draft"
      submitLabel="Open it"
      onSubmit={open}
      {...{ submission, onClose }}
    >
      {inputs}
    </FormDialog>
  );
}

export function DescriptionDialog({ release, onClose }: Props & { release: ReleaseView }) {
  const { values, inputs } = useDescription(release);
  const submission = useSubmit();
  const save = () =>
    submission.send({ method: 'PATCH', path: `/releases/${release.id}`, body: values }, onClose);
  return (
    <FormDialog
      title="Name and notes"
      submitLabel="Save"
      onSubmit={save}
      {...{ submission, onClose }}
    >
      {inputs}
      {hasStatusIn(SUBMITTED, release) && <p>After a change, it has to be reviewed again.</p>}
    </FormDialog>
  );
}
