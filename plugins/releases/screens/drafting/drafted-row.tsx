import { Link } from 'react-router-dom';
import * as ui from '../../../../admin/screens/index.js';
import { rowValuesOf, useSection } from '../../../content/screens/index.js';
import type { RowParams } from '../../../content/screens/index.js';
import { StatusBadge } from '../../../state-machine/screens/index.js';
import type { PendingChange } from '../../routes/history.js';
import { releaseUrl } from '../../statuses.js';
import type { Diff } from '../../wording/diff.js';
import { FieldChanges, KINDS } from '../field-changes.js';

/** `drafted` is set on a row that the user's current draft changes. */
type Params = RowParams & { drafted?: { release: number; diff: Diff } };

export function DraftMark({ record }: ui.RecordProps<Params>) {
  const { drafted } = record.params;
  return drafted && <ui.Badge tone="warning">{KINDS[drafted.diff.kind].label} in draft</ui.Badge>;
}

/** The page shows the row as the draft would leave it, so this says what is still live. */
export function DraftedFields({ record }: ui.RecordProps<Params>) {
  const { drafted } = record.params;
  if (drafted?.diff.kind !== 'updated') return null;
  return (
    <ui.Card
      title="Not published yet"
      buttons={<Link to={releaseUrl(drafted.release)}>Open the draft</Link>}
    >
      <FieldChanges diff={drafted.diff} />
    </ui.Card>
  );
}

/** Lists other drafts that change this row, so that an editor can avoid a conflict. */
export function PendingChanges({ resource, record }: ui.RecordProps<Params>) {
  const load = ui.useLoad<PendingChange[]>(ui.path`/content/${resource.id}/${record.id}/pending`);
  return load.data
    ?.filter(({ id }) => id !== record.params.drafted?.release)
    .map(({ id, name, status }) => (
      <ui.Notice key={id}>
        A change to this is waiting in <Link to={releaseUrl(id)}>{name}</Link>{' '}
        <StatusBadge model="Release" status={status} />
      </ui.Notice>
    ));
}

/** Retires or restores a row in the current draft. */
export function DraftStatus({ resource, record, onClose }: ui.RecordActionProps<Params>) {
  const view = useSection(resource.id).data;
  const submission = ui.useAction(resource.id);
  if (!view) return null;

  const isRetiring = record.params.status === 'active';
  const verb = isRetiring ? 'Retire' : 'Restore';
  const base = rowValuesOf(view, record.params);
  const payload = { [ui.BASE]: base, status: isRetiring ? 'retired' : 'active' };
  const save = () =>
    submission.run({ name: 'edit', type: 'record' }, { records: [record], payload }, onClose);
  return (
    <ui.FormDialog
      title={`${verb} ${record.title}?`}
      submitLabel={`${verb} in draft`}
      onSubmit={save}
      {...{ submission, onClose }}
    >
      <p>
        {isRetiring
          ? 'Once your draft is published, a retired list price, house price or expansion stops applying. Anything else keeps its price for those who hold it, and can no longer be taken.'
          : 'It is back in the rulebook once your draft is published.'}
      </p>
    </ui.FormDialog>
  );
}
