import { STAFF } from '../../../server/actor.js';
import type { SecondFactorRoles } from '../../../server/index.js';
import {
  CheckboxField,
  FormDialog,
  useFields,
  useSession,
  useSubmit,
} from '../../screens/index.js';
import { ROLE_WORDS } from './role-field.js';

export function RequireSecondFactor(props: { roles: SecondFactorRoles; onClose: () => void }) {
  const { roles, onClose } = props;
  const { values, field } = useFields(roles);
  const { user } = useSession();
  const submission = useSubmit();
  // Only what was changed here, so that another admin's change stands.
  const changed = STAFF.filter((role) => values[role] !== roles[role]);
  const body = Object.fromEntries(changed.map((role) => [role, values[role]]));
  const save = () =>
    submission.send({ method: 'PATCH', path: '/second-factor-roles', body }, () =>
      // Loading the page afresh takes an admin who has none yet to set one up.
      body[user.role] ? location.reload() : onClose(),
    );
  return (
    <FormDialog
      title="Require a second factor"
      submitLabel="Save"
      onSubmit={save}
      {...{ submission, onClose }}
    >
      <p>
        Users with these roles must set one up before they can do anything else, even if they are
        signed in now. Tokens are not affected.
      </p>
      {STAFF.map((role) => (
        <CheckboxField
          key={role}
          label={ROLE_WORDS[role].label}
          hint={role === user.role ? 'This includes you.' : undefined}
          {...field(role)}
        />
      ))}
    </FormDialog>
  );
}
