import { screensIn, type AdminPart } from '../../cli/entries/admin.js';
import { grantAbility } from './operations.js';
import { fighterTypeFields } from './section.js';

const screen = screensIn<typeof import('./screens/index.js')>(
  new URL('./screens/index.js', import.meta.url),
);

/** The list of fighter types has no room for them. */
const onlyOnItsPage = Object.entries(fighterTypeFields).map(
  ([name, { label }]) => [name, { label, in: ['show', 'edit'] }] as const,
);

export const abilitiesAdmin: AdminPart = {
  extensions: [{ resources: ['fighterTypes'], properties: Object.fromEntries(onlyOnItsPage) }],
  slots: [
    { slot: `operation.${grantAbility.name}`, roles: ['moderator'], screen: screen('GrantFields') },
  ],
};
