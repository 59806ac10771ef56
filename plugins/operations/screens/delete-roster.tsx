import { useState } from 'react';
import { useNavigate } from 'react-router-dom';
import {
  CheckboxField,
  counted,
  FormDialog,
  listUrl,
  Loaded,
} from '../../../admin/screens/index.js';
import { Notice, path, useLoad, useNotify, useSubmit } from '../../../admin/screens/index.js';
import type { Page } from '../../../server/index.js';
import type { DialogProps } from './commands.js';

const ROSTERS_NAMED = 20;

/** Asks before it deletes a roster, or all that its owner has. */
export function DeleteRoster({ roster, owner, onClose }: DialogProps & { owner: string }) {
  const [isAll, setAll] = useState(false);
  const submission = useSubmit();
  const navigate = useNavigate();
  const notify = useNotify();

  function remove() {
    const target = isAll
      ? { path: '/rosters', query: { owner } }
      : { path: path`/rosters/${roster.key}` };
    submission.send<{ deleted: number }>({ method: 'DELETE', ...target }, (answer) => {
      notify(`Deleted ${isAll ? counted(answer.deleted, 'roster') : roster.name}.`);
      navigate(listUrl('rosters'), { replace: true });
    });
  }

  return (
    <FormDialog
      title={`Delete ${roster.name}?`}
      submitLabel={isAll ? 'Delete all of them' : 'Delete the roster'}
      danger
      onSubmit={remove}
      {...{ submission, onClose }}
    >
      <Notice tone="warning" title="This cannot be undone.">
        Its fighters, equipment and whole history go with it. Export it first if the player wants a
        copy.
      </Notice>
      <p>
        Other rosters keep their figures, and no longer name it. Any fighter that it holds captive
        stays captured, with no captor.
      </p>
      {owner && (
        <CheckboxField
          label={`Delete all rosters of ${owner}`}
          hint="This also takes their name from the history of rosters that they once owned."
          value={isAll}
          onChange={setAll}
        />
      )}
      {isAll && <OwnedRosters owner={owner} />}
    </FormDialog>
  );
}

function OwnedRosters({ owner }: { owner: string }) {
  const load = useLoad<Page<DialogProps['roster']>>('/rosters', {
    query: { owner, limit: ROSTERS_NAMED },
  });
  return (
    <Loaded load={load}>
      {({ items, next }) => (
        <ul aria-label="Rosters that will be deleted">
          {items.map(({ key, name }) => (
            <li key={key}>{name}</li>
          ))}
          {next && <li>…and more: only the first {ROSTERS_NAMED} are listed</li>}
        </ul>
      )}
    </Loaded>
  );
}
