import { useEffect } from 'react';
import {
  BASE,
  Button,
  Dialog,
  ErrorNotice,
  Loaded,
  Notice,
  path,
  reloadAll,
  useAction,
  useLoad,
  useMessage,
  useRedirect,
  type RecordActionProps,
} from '../../../admin/screens/index.js';
import type { DeletionView, RowParams, RowValues } from '../forms/views.js';
import { rowValuesOf, useSection } from './use-section.js';
import { Groups, isUsed, unusedInWords, Users } from './where-used.js';

interface Props extends Omit<RecordActionProps<RowParams>, 'records'> {
  /** Takes the place of going to the list. */
  onDeleted?: () => void;
}

/** Deletes a row with its own rows. If anything else uses them, it shows the users, and offers to retire it. */
export function DeleteRow(props: Props) {
  const { resource, record, onClose } = props;
  const deletion = useLoad<DeletionView>(path`/content-usage/${resource.id}/${record.id}/deletion`);
  const section = useSection(resource.id);
  return (
    <Dialog
      title={`Delete ${record.title}?`}
      onClose={onClose}
      wide={deletion.data && (isUsed(deletion.data.usage) || deletion.data.own.length > 0)}
    >
      <Loaded load={section}>
        {(view) => (
          <Loaded load={deletion}>
            {(found) => <Decision {...props} {...found} base={rowValuesOf(view, record.params)} />}
          </Loaded>
        )}
      </Loaded>
    </Dialog>
  );
}

function Decision({
  resource,
  record,
  usage,
  own,
  base,
  onClose,
  onDeleted,
}: Props & DeletionView & { base: RowValues }) {
  const submission = useAction(resource.id);
  const redirect = useRedirect();
  const messageOf = useMessage();
  const guard = resource.actions.find(({ name }) => name === 'delete')?.guard;
  const isRetired = record.params.status === 'retired';
  const ownRows = own.reduce((sum, { count }) => sum + count, 0);
  // A refusal may mean that what is shown is out of date.
  useEffect(() => submission.error && reloadAll(), [submission.error]);

  const run = (name: string, changes: RowValues, onDone: typeof redirect) =>
    submission.run(
      { name, type: 'record' },
      { records: [record], payload: { ...changes, [BASE]: base } },
      onDone,
    );
  const remove = () => run('delete', { ownRows }, onDeleted ?? redirect);
  const retire = () => run('edit', { status: 'retired' }, onClose);

  return (
    <>
      <ErrorNotice error={submission.error} />
      {isUsed(usage) ? (
        <>
          <Notice tone="warning" title="It is in use, so it cannot be deleted.">
            {isRetired
              ? 'It is retired already, so no one can newly take it.'
              : 'Retire it instead: those who have it keep it, and no one can newly take it.'}
          </Notice>
          <Users usage={usage} rowKey={record.id} />
        </>
      ) : (
        <>
          {ownRows > 0 ? (
            <>
              <p>No roster holds it. These rows of its own are deleted with it:</p>
              <Groups groups={own} rowKey={record.id} />
            </>
          ) : (
            <p>{unusedInWords({ resource, record })}</p>
          )}
          {guard && <p>{messageOf({ message: guard, resourceId: resource.id })}</p>}
        </>
      )}
      <div className="row end">
        <Button onClick={onClose}>Cancel</Button>
        {!isUsed(usage) && (
          <Button variant="danger" busy={submission.busy} onClick={remove}>
            Delete
          </Button>
        )}
        {isUsed(usage) && !isRetired && (
          <Button variant="primary" busy={submission.busy} onClick={retire}>
            Retire instead
          </Button>
        )}
      </div>
    </>
  );
}
