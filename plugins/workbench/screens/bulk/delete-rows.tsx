import { useState } from 'react';
import {
  Button,
  counted,
  Messages,
  Notice,
  useAction,
  useMessage,
} from '../../../../admin/screens/index.js';
import type { ActionProps, ApiError } from '../../../../admin/screens/index.js';
import type { EditPreview } from '../../edits/edit.js';
import { EditDialog } from './edit-dialog.js';
import { selectionOf } from './selection.js';

const BULK_DELETE = { name: 'bulkDelete', type: 'bulk' } as const;

export function DeleteRows(props: ActionProps) {
  const { resource, records, matching, onClose } = props;
  const [selection, count] = selectionOf(props);
  const [leaveUsed, setLeaveUsed] = useState(false);
  const submission = useAction(resource.id);
  const messageOf = useMessage();
  const guard = resource.actions.find(({ name }) => name === BULK_DELETE.name)?.guard;

  // Ticked rows are deleted by the resource's own action, which plugins may have hooks on.
  const save = (shown: EditPreview) =>
    submission.run(BULK_DELETE, { records, payload: { ownRows: shown.count - count } }, onClose);

  function inUse({ message, problems, details }: ApiError) {
    if (typeof details.inUse !== 'number') return undefined;
    const others = details.inUse < count && (
      <Button onClick={() => setLeaveUsed(true)}>Leave those out</Button>
    );
    return (
      <Notice tone="warning" title={`${message} Retire what is in use instead.`} buttons={others}>
        <Messages of={problems} />
        {details.inUse > problems.length && `and ${details.inUse - problems.length} more`}
      </Notice>
    );
  }

  return (
    <EditDialog
      title={`Delete ${counted(count, 'row')}?`}
      submitLabel="Delete"
      danger
      edit="delete-rows"
      input={{ ...selection, leaveUsed }}
      through={matching || leaveUsed ? undefined : { submission, save }}
      resolve={inUse}
      onClose={onClose}
    >
      <p>A row’s own rows, such as its profiles and list prices, are deleted with it.</p>
      {guard && <p>{messageOf({ message: guard, resourceId: resource.id })}</p>}
    </EditDialog>
  );
}
