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
  const [leftOut, leaveOut] = useState(0);
  const leaveUsed = leftOut > 0;
  const submission = useAction(resource.id);
  const messageOf = useMessage();
  const guard = resource.actions.find(({ name }) => name === BULK_DELETE.name)?.guard;

  // Ticked rows are deleted by the resource's own action, which plugins may have hooks on.
  const save = (shown: EditPreview) =>
    submission.run(BULK_DELETE, { records, payload: { ownRows: shown.count - count } }, onClose);

  function inUse({ message, problems, details }: ApiError) {
    const used = details.inUse;
    if (typeof used !== 'number') return undefined;
    const others = used < count && (
      <Button onClick={() => leaveOut(used)}>Leave {used === 1 ? 'that one' : 'those'} out</Button>
    );
    return (
      <Notice tone="warning" title={`${message} Retire what is in use instead.`} buttons={others}>
        <Messages of={problems} />
        {used > problems.length && `and ${used - problems.length} more`}
      </Notice>
    );
  }

  return (
    <EditDialog
      title={`Delete ${counted(count - leftOut, 'row')}?`}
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
