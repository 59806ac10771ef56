import type { Role } from '../../../server/index.js';
import { SelectField, type ValueProps } from '../../screens/index.js';

export const ROLE_WORDS: Record<Role, { label: string; purpose: string }> = {
  curator: { label: 'Curator', purpose: 'Enters and corrects content.' },
  moderator: { label: 'Moderator', purpose: 'Reviews and publishes changes, and edits rosters.' },
  support: { label: 'Support', purpose: 'Reads, verifies and recalculates.' },
  admin: { label: 'Admin', purpose: 'Does everything, accounts and tokens included.' },
  client: { label: 'Client', purpose: 'An app that reads content and acts for its players.' },
};

export function RoleField(props: Omit<ValueProps<Role>, 'label'> & { roles: readonly Role[] }) {
  const { roles, onChange, ...field } = props;
  return (
    <SelectField
      {...field}
      label="Role"
      hint={ROLE_WORDS[field.value].purpose}
      choices={roles.map((role) => ({ value: role, label: ROLE_WORDS[role].label }))}
      onChange={(role) => onChange(role as Role)}
    />
  );
}
