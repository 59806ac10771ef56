import { createContext, useContext } from 'react';
import { hasRole, type Role } from '../../server/actor.js';
import type { Place, PropertyView, ResourceView, SessionView } from '../views.js';

export const SessionContext = createContext<SessionView | null>(null);

export function useSession(): SessionView {
  const session = useContext(SessionContext);
  if (!session) throw new Error('This screen is outside the back office.');
  return session;
}

/** For hiding what the user cannot use. Routes check for themselves. */
export function useHasRole(...roles: Role[]): boolean {
  return hasRole(useSession().user, roles);
}

/** Undefined when the user may not read it. */
export function useResource(id: string | undefined): ResourceView | undefined {
  return useSession().resources.find((resource) => resource.id === id);
}

/** The properties of one place, in its order. */
export function propertiesAt({ properties, order }: ResourceView, place: Place): PropertyView[] {
  const rank = ({ name }: PropertyView) => order?.[place]?.indexOf(name) ?? 0;
  return properties
    .filter((one) => one.in.includes(place))
    .sort((one, other) => rank(one) - rank(other));
}
