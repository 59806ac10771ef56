import { useState } from 'react';
import { ROLES } from '../../../server/actor.js';
import type { ApiToken, Role } from '../../../server/index.js';
import {
  Badge,
  Button,
  ButtonLink,
  Card,
  counted,
  EmptyState,
  FormDialog,
  Loaded,
  LocalTime,
  PageHeader,
  path,
  SelectField,
  Table,
  TextField,
  useFields,
  useLoad,
  useSubmit,
  type Sent,
  type TableColumn,
} from '../../screens/index.js';
import { ROLE_WORDS, RoleField } from './role-field.js';
import { SecretDialog } from './secret-dialog.js';

type Token = Sent<ApiToken>;

const LIFETIMES = [1, 7, 30, 90, 365].map((days) => ({
  value: String(days),
  label: `In ${counted(days, 'day')}`,
}));

const hasExpired = ({ expiresAt }: Token) =>
  expiresAt !== null && new Date(expiresAt) <= new Date();

export function Tokens() {
  const tokens = useLoad<{ items: Token[] }>('/tokens');
  const [dialog, setDialog] = useState<JSX.Element>();
  const onClose = () => setDialog(undefined);

  const columns: TableColumn<Token>[] = [
    { header: 'Name', cell: ({ name }) => <strong>{name}</strong> },
    { header: 'Role', cell: ({ role }) => ROLE_WORDS[role].label },
    { header: 'Created by', cell: ({ createdBy }) => createdBy },
    { header: 'Created', cell: ({ createdAt }) => <LocalTime value={createdAt} /> },
    {
      header: 'Expires',
      cell: ({ expiresAt }) =>
        expiresAt ? <LocalTime value={expiresAt} /> : <span className="muted">Never</span>,
    },
    {
      header: 'Actions',
      control: true,
      cell: (token) =>
        token.revokedAt ? (
          <Badge>Revoked</Badge>
        ) : hasExpired(token) ? (
          <Badge tone="warning">Expired</Badge>
        ) : (
          <Button
            variant="quiet"
            small
            aria-label={`Revoke: ${token.name}`}
            onClick={() => setDialog(<RevokeToken {...{ token, onClose }} />)}
          >
            Revoke
          </Button>
        ),
    },
  ];
  const empty = (
    <EmptyState title="No tokens yet">Create one for each program that calls the API.</EmptyState>
  );

  return (
    <>
      <PageHeader
        title="API tokens"
        description="Programs send one as “Authorization: Bearer TOKEN”."
      >
        <ButtonLink to="/api/docs" target="_blank" reloadDocument>
          API reference
        </ButtonLink>
        <Button variant="primary" onClick={() => setDialog(<NewToken onClose={onClose} />)}>
          New token
        </Button>
      </PageHeader>
      <Card flush>
        <Loaded load={tokens}>
          {({ items }) => (
            <Table
              label="API tokens"
              rows={items}
              rowKey={({ id }) => id}
              {...{ columns, empty }}
            />
          )}
        </Loaded>
      </Card>
      {dialog}
    </>
  );
}

const NEW_TOKEN = { name: '', role: 'client' as Role, expiresInDays: '' };

function NewToken({ onClose }: { onClose: () => void }) {
  const { values, field } = useFields(NEW_TOKEN);
  const [created, setCreated] = useState<Token & { token: string }>();
  const submission = useSubmit();
  if (created) {
    return (
      <SecretDialog title={`Token for ${created.name}`} secret={created.token} onClose={onClose} />
    );
  }
  const body = { ...values, expiresInDays: Number(values.expiresInDays) || null };
  const create = () => submission.send({ path: '/tokens', body }, setCreated);
  return (
    <FormDialog
      title="New token"
      submitLabel="Create"
      onSubmit={create}
      {...{ submission, onClose }}
    >
      <TextField label="Name" hint="History shows this as who acted." {...field('name')} />
      <RoleField roles={ROLES} {...field('role')} />
      <SelectField label="Expires" none="Never" choices={LIFETIMES} {...field('expiresInDays')} />
    </FormDialog>
  );
}

function RevokeToken({ token, onClose }: { token: Token; onClose: () => void }) {
  const submission = useSubmit();
  const revoke = () =>
    submission.send({ method: 'DELETE', path: path`/tokens/${token.id}` }, onClose);
  return (
    <FormDialog
      title={`Revoke ${token.name}?`}
      submitLabel="Revoke"
      danger
      onSubmit={revoke}
      {...{ submission, onClose }}
    >
      <p>Its next request is refused. This cannot be undone.</p>
    </FormDialog>
  );
}
