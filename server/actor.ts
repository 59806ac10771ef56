import { Forbidden } from './errors.js';

export const ROLES = ['curator', 'moderator', 'support', 'admin', 'client'] as const;
export type Role = (typeof ROLES)[number];

/** The roles that sign in to the back office. `client` exists only for tokens. */
export const STAFF = ['curator', 'moderator', 'support', 'admin'] as const satisfies Role[];

/** Who is acting. History keeps the name as it was, so it outlives the account. */
export interface Actor {
  /** `user:12`, `token:3` or `system:worker`. */
  readonly id: string;
  readonly name: string;
  readonly role: Role;
  /** In a read-only view of the back office, the id of the release whose rulebook is shown. */
  readonly viewing?: string;
}

/** The product acting for itself: a worker, a schedule or a command. */
export function systemActor(name: string): Actor {
  return { id: `system:${name}`, name, role: 'admin' };
}

/** An admin may do whatever any role may. */
export function hasRole(actor: Pick<Actor, 'role'>, roles: readonly Role[]): boolean {
  return actor.role === 'admin' || roles.includes(actor.role);
}

/** `action` completes "may not …", such as "publish a release". */
export function requireRole(actor: Actor, roles: readonly Role[], action: string): void {
  if (!hasRole(actor, roles)) throw new Forbidden(`The ${actor.role} role may not ${action}.`);
}
