import { useState } from 'react';
import { STAFF } from '../../../server/actor.js';
import type { ListedUser, Role, SecondFactorRoles } from '../../../server/index.js';
import {
  Badge,
  Button,
  Card,
  CheckboxField,
  FormDialog,
  Loaded,
  LocalTime,
  PageHeader,
  path,
  Table,
  TextField,
  useFields,
  useLoad,
  useNotify,
  useSession,
  useSubmit,
  type TableColumn,
} from '../../screens/index.js';
import { ROLE_WORDS, RoleField } from './role-field.js';
import { RequireSecondFactor } from './second-factor-roles.js';
import { SecretDialog } from './secret-dialog.js';

type Account = Omit<ListedUser, 'createdAt'> & { createdAt: string };

interface DialogProps {
  onClose: () => void;
  onPassword: (username: string, password: string) => void;
}

export function Users() {
  const users = useLoad<{ items: Account[] }>('/users');
  const required = useLoad<SecondFactorRoles>('/second-factor-roles').data;
  const ownName = useSession().user.name;
  const [dialog, setDialog] = useState<JSX.Element>();
  const onClose = () => setDialog(undefined);
  const onPassword: DialogProps['onPassword'] = (username, password) =>
    setDialog(
      <SecretDialog title={`Password for ${username}`} secret={password} onClose={onClose} />,
    );

  const tasks = { Edit: EditUser, 'Reset password': ResetPassword, Remove: RemoveUser };
  const columns: TableColumn<Account>[] = [
    {
      header: 'Username',
      cell: ({ username, disabled }) => (
        <span className="row">
          <strong>{username}</strong>
          {disabled && <Badge tone="warning">Disabled</Badge>}
        </span>
      ),
    },
    { header: 'Role', cell: ({ role }) => ROLE_WORDS[role].label },
    {
      header: 'Second factor',
      cell: (user) =>
        user.hasSecondFactor ? (
          <span className="row">
            <Badge tone="success">On</Badge>
            {user.username !== ownName && (
              <Button
                variant="quiet"
                small
                aria-label={`Reset second factor: ${user.username}`}
                onClick={() => setDialog(<ResetSecondFactor {...{ user, onClose }} />)}
              >
                Reset
              </Button>
            )}
          </span>
        ) : required?.[user.role] ? (
          <Badge tone="warning">Must set one up</Badge>
        ) : (
          <span className="muted">Off</span>
        ),
    },
    { header: 'Created', cell: ({ createdAt }) => <LocalTime value={createdAt} /> },
    {
      header: 'Actions',
      control: true,
      cell: (user) =>
        Object.entries(tasks).map(([label, Task]) => (
          <Button
            key={label}
            variant="quiet"
            small
            aria-label={`${label}: ${user.username}`}
            onClick={() => setDialog(<Task {...{ user, onClose, onPassword }} />)}
          >
            {label}
          </Button>
        )),
    },
  ];

  return (
    <>
      <PageHeader
        title="Accounts"
        description="Who can sign in. A change holds from their next click."
      >
        {required && (
          <Button
            onClick={() => setDialog(<RequireSecondFactor roles={required} onClose={onClose} />)}
          >
            Require a second factor
          </Button>
        )}
        <Button
          variant="primary"
          onClick={() => setDialog(<NewUser {...{ onClose, onPassword }} />)}
        >
          New account
        </Button>
      </PageHeader>
      <Card flush>
        <Loaded load={users}>
          {({ items }) => (
            <Table label="Accounts" columns={columns} rows={items} rowKey={({ id }) => id} />
          )}
        </Loaded>
      </Card>
      {dialog}
    </>
  );
}

function NewUser({ onClose, onPassword }: DialogProps) {
  const { values, field } = useFields<{ username: string; role: Role }>({
    username: '',
    role: 'curator',
  });
  const submission = useSubmit();
  const create = () =>
    submission.send<Account & { password: string }>({ path: '/users', body: values }, (user) =>
      onPassword(user.username, user.password),
    );
  return (
    <FormDialog
      title="New account"
      submitLabel="Create"
      onSubmit={create}
      {...{ submission, onClose }}
    >
      <TextField
        label="Username"
        hint="A password is generated and shown once."
        {...field('username')}
      />
      <RoleField roles={STAFF} {...field('role')} />
    </FormDialog>
  );
}

function EditUser({
  user: { username, role, disabled },
  onClose,
}: DialogProps & { user: Account }) {
  const { values, field } = useFields<{ role: Role; disabled: boolean }>({ role, disabled });
  const submission = useSubmit();
  const save = () =>
    submission.send({ method: 'PATCH', path: path`/users/${username}`, body: values }, onClose);
  return (
    <FormDialog
      title={`Edit ${username}`}
      submitLabel="Save"
      onSubmit={save}
      {...{ submission, onClose }}
    >
      <RoleField roles={STAFF} {...field('role')} />
      <CheckboxField
        label="Disabled"
        hint="Signs them out, and keeps them out."
        {...field('disabled')}
      />
    </FormDialog>
  );
}

function ResetPassword({
  user: { username },
  onClose,
  onPassword,
}: DialogProps & { user: Account }) {
  const submission = useSubmit();
  const reset = () =>
    submission.send<{ password: string }>({ path: path`/users/${username}/password` }, (answer) =>
      onPassword(username, answer.password),
    );
  return (
    <FormDialog
      title={`Reset the password of ${username}?`}
      submitLabel="Reset password"
      onSubmit={reset}
      {...{ submission, onClose }}
    >
      <p>The old password stops working, and a new one is shown to you once.</p>
    </FormDialog>
  );
}

function ResetSecondFactor({
  user: { username },
  onClose,
}: {
  user: Account;
  onClose: () => void;
}) {
  const submission = useSubmit();
  const reset = () =>
    submission.send({ method: 'DELETE', path: path`/users/${username}/second-factor` }, onClose);
  return (
    <FormDialog
      title={`Reset the second factor of ${username}?`}
      submitLabel="Reset second factor"
      danger
      onSubmit={reset}
      {...{ submission, onClose }}
    >
      <p>
        They are signed out, and their app and recovery codes stop working. Their password alone
        then opens the account, so make sure that it is they who asked.
      </p>
    </FormDialog>
  );
}

function RemoveUser({ user: { username }, onClose }: DialogProps & { user: Account }) {
  const submission = useSubmit();
  const notify = useNotify();
  const remove = () =>
    submission.send({ method: 'DELETE', path: path`/users/${username}` }, () => {
      notify(`Removed ${username}.`);
      onClose();
    });
  return (
    <FormDialog
      title={`Remove ${username}?`}
      submitLabel="Remove"
      danger
      onSubmit={remove}
      {...{ submission, onClose }}
    >
      <p>History keeps their name. To keep the account for later, disable it instead.</p>
    </FormDialog>
  );
}
