import type { Actor } from '../server/index.js';

/** AdminJS's `currentAdmin`, the same on the server and in the browser. Accounts have no email. */
export const currentAdminOf = (actor: Actor) => ({ ...actor, email: actor.name, actor });
