import { Link } from 'react-router-dom';
import * as ui from '../../../../admin/screens/index.js';
import { rowValuesOf, useSection } from '../../../content/screens/index.js';
import type { RowParams } from '../../../content/screens/index.js';
import type { Drafted } from '../../drafts/drafted.js';
import { BEING_WRITTEN, hasStatusIn, releaseUrl, standingOf } from '../../statuses.js';
import { FieldChanges, KINDS } from '../field-changes.js';

export type Params = RowParams & { drafted?: Drafted };

export function DraftMark({ record }: ui.RecordProps<Params>) {
  const { drafted } = record.params;
  if (!drafted) return null;
  const { label } = KINDS[drafted.diff.kind];
  if (drafted.isCurrent && hasStatusIn(BEING_WRITTEN, drafted)) {
    return <ui.Badge tone="warning">{label} in draft</ui.Badge>;
  }
  return (
    <ui.Badge tone="info">
      {label}, {standingOf(drafted).toLowerCase()}
    </ui.Badge>
  );
}

/** The page shows the row as the draft would leave it, so this says what is still live. */
export function DraftedFields({ record }: ui.RecordProps<Params>) {
  const { drafted } = record.params;
  if (drafted?.diff.kind !== 'updated') return null;
  return (
    <ui.Card
      title="Not published yet"
      buttons={<Link to={releaseUrl(drafted.release)}>Open its release</Link>}
    >
      <FieldChanges diff={drafted.diff} />
    </ui.Card>
  );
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
