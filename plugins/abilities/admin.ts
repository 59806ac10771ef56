import { screensIn, type AdminPart } from '../../cli/entries/admin.js';
import { grantAbility } from './operations.js';
import { fighterTypeFields } from './section.js';

const screen = screensIn<typeof import('./screens/index.js')>(
  new URL('./screens/index.js', import.meta.url),
);

/** The list of fighter types has no room for them. */
const onlyOnItsPage = Object.fromEntries(
  Object.keys(fighterTypeFields).map((name) => [name, { isVisible: { show: true, edit: true } }]),
);

export const abilitiesAdmin: AdminPart = {
  extensions: [{ resources: ['fighterTypes'], options: { properties: onlyOnItsPage } }],
  slots: [
    { slot: `operation.${grantAbility.name}`, roles: ['moderator'], screen: screen('GrantFields') },
  ],
};
