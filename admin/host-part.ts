import { STAFF } from '../server/index.js';
import { screensIn, type AdminPart } from './contract.js';

export const shellScreen = screensIn<typeof import('./shell/index.js')>(
  new URL('./shell/index.js', import.meta.url),
);

const administration = (order: number) => ({ group: 'Administration', order });

/** The pages that every installation has. */
export const hostPart: AdminPart = {
  pages: [
    {
      name: 'users',
      label: 'Accounts',
      roles: [],
      screen: shellScreen('Users'),
      navigation: administration(910),
    },
    {
      name: 'tokens',
      label: 'API tokens',
      roles: [],
      screen: shellScreen('Tokens'),
      navigation: administration(920),
    },
    {
      name: 'queues',
      label: 'Queues',
      roles: [],
      screen: shellScreen('Queues'),
      navigation: administration(930),
    },
    { name: 'account', label: 'Your account', roles: STAFF, screen: shellScreen('OwnAccount') },
  ],
  slots: [
    { slot: 'home', roles: [], screen: shellScreen('Overview'), order: 78 },
    { slot: 'home', roles: STAFF, screen: shellScreen('WorkerHealth'), order: 80 },
  ],
};
