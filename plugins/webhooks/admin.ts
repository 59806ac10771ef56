import { screensIn, type AdminPart } from '../../cli/entries/admin.js';
import { CHAT_TYPES } from './bodies.js';
import type { Services } from './services.js';

const screen = screensIn<typeof import('./screens/index.js')>(
  new URL('./screens/index.js', import.meta.url),
);

export function webhooksAdmin({ events }: Services): AdminPart {
  const eventChoices = events
    .types()
    .map(({ type, description }) => ({ type, description, chat: CHAT_TYPES.includes(type) }));
  return {
    pages: [
      {
        name: 'webhooks',
        label: 'Webhooks',
        roles: [],
        screen: screen('WebhooksPage', { eventChoices }),
        navigation: { group: 'Administration', order: 925, under: 'tokens' },
      },
    ],
    slots: [{ slot: 'home', roles: [], screen: screen('FailingWebhooks'), order: 79 }],
  };
}
