import { useState } from 'react';
import {
  Button,
  Card,
  Details,
  Form,
  PageHeader,
  TextField,
  useFields,
  useNotify,
  useSession,
  useSubmit,
} from '../../screens/index.js';
import { OwnSecondFactor } from './own-second-factor.js';
import { ROLE_WORDS } from './role-field.js';

const BLANK = { currentPassword: '', newPassword: '', repeated: '' };

export function OwnAccount() {
  const { name, role } = useSession().user;
  const { label, purpose } = ROLE_WORDS[role];
  return (
    <>
      <PageHeader title="Your account" />
      <div className="narrow stack">
        <Card>
          <Details
            items={[
              ['Username', name],
              ['Role', `${label}. ${purpose}`],
            ]}
          />
        </Card>
        <OwnSecondFactor />
        <Card title="Change your password" description="This signs you out everywhere else.">
          <PasswordForm />
        </Card>
      </div>
    </>
  );
}

function PasswordForm() {
  const { values, setValues, field } = useFields(BLANK);
  const [mismatch, setMismatch] = useState(false);
  const submission = useSubmit();
  const notify = useNotify();

  function change() {
    const { repeated, ...body } = values;
    setMismatch(repeated !== body.newPassword);
    if (repeated !== body.newPassword) return;
    submission.send({ path: '/me/password', body }, () => {
      setValues(BLANK);
      notify('Your password has been changed.');
    });
  }

  return (
    <Form submission={submission} onSubmit={change}>
      <TextField
        label="Current password"
        type="password"
        autoComplete="current-password"
        {...field('currentPassword')}
      />
      <TextField
        label="New password"
        type="password"
        autoComplete="new-password"
        {...field('newPassword')}
      />
      <TextField
        label="New password again"
        type="password"
        autoComplete="new-password"
        error={mismatch ? 'The two new passwords differ.' : undefined}
        {...field('repeated')}
      />
      <div className="row">
        <Button type="submit" variant="primary" busy={submission.busy}>
          Change password
        </Button>
      </div>
    </Form>
  );
}
