import { screensIn, type AdminPart } from '../../../admin/index.js';
import { STAFF } from '../../../server/index.js';

const screen = screensIn<typeof import('../screens/index.js')>(
  new URL('../screens/index.js', import.meta.url),
);

/** The state of repricing and of verification, on the home page. */
export const factsAdmin: AdminPart = {
  slots: [
    { slot: 'home', roles: STAFF, screen: screen('RepricingPanel'), order: 74 },
    { slot: 'home', roles: STAFF, screen: screen('VerificationPanel'), order: 76 },
  ],
};
