import { screensIn, type AdminPart } from '../../../admin/index.js';
import type { GeneratedForms } from '../forms.js';

const screen = screensIn<typeof import('../screens/index.js')>(
  new URL('../screens/index.js', import.meta.url),
);

const resources = ['rosters'];
const roles = ['moderator'] as const;

/** Every operation, offered where its subject is shown. */
export const operationsAdmin = (generated: GeneratedForms): AdminPart => ({
  extensions: [
    {
      resources,
      properties: {
        attributeValues: { label: 'Attributes', in: [] },
        fields: { label: 'Added fields', in: [] },
      },
      actions: {
        new: {
          type: 'resource',
          label: 'New roster',
          variant: 'primary',
          dialog: true,
          roles,
          screen: screen('NewRoster'),
        },
      },
    },
  ],
  slots: [
    {
      slot: 'record.buttons',
      resources,
      roles,
      screen: screen('RosterButtons', { generated }),
      order: 60,
    },
    { slot: 'roster.line', roles, screen: screen('LineMenu', { generated }) },
    { slot: 'transition.Roster', roles, screen: screen('TransitionEffects') },
    { slot: 'transition.Fighter', roles, screen: screen('TransitionEffects') },
  ],
});
