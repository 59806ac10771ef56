import {
  BASE,
  Button,
  Dialog,
  ErrorNotice,
  Loaded,
  Notice,
  useAction,
  useMessage,
  useRedirect,
  type RecordActionProps,
} from '../../../admin/screens/index.js';
import type { RowParams, RowValues, UsageView } from '../forms/views.js';
import { rowValuesOf, useSection } from './use-section.js';
import { isUsed, unusedInWords, Users, useUsage } from './where-used.js';

interface Props extends Omit<RecordActionProps<RowParams>, 'records'> {
  /** Takes the place of going to the list. */
  onDeleted?: () => void;
}

/** Deletes a row that nothing uses. For any other it shows the users, and offers to retire it. */
export function DeleteRow(props: Props) {
  const { resource, record, onClose } = props;
  const usage = useUsage(props);
  const section = useSection(resource.id);
  return (
    <Dialog
      title={`Delete ${record.title}?`}
      onClose={onClose}
      wide={usage.data && isUsed(usage.data)}
    >
      <Loaded load={section}>
        {(view) => (
          <Loaded load={usage}>
            {(used) => <Decision {...props} usage={used} base={rowValuesOf(view, record.params)} />}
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
  base,
  onClose,
  onDeleted,
}: Props & { usage: UsageView; base: RowValues }) {
  const submission = useAction(resource.id);
  const redirect = useRedirect();
  const messageOf = useMessage();
  const guard = resource.actions.find(({ name }) => name === 'delete')?.guard;
  const isRetired = record.params.status === 'retired';

  const run = (name: string, changes: RowValues, onDone: typeof redirect) =>
    submission.run(
      { name, type: 'record' },
      { records: [record], payload: { ...changes, [BASE]: base } },
      onDone,
    );
  const remove = () => run('delete', {}, onDeleted ?? redirect);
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
          <p>{unusedInWords({ resource, record })}</p>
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
