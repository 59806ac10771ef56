import type { ReduxState, ResourceJSON } from 'adminjs';
import { useSelector } from 'react-redux';

/** A resource as AdminJS's components expect it. Undefined until the shell has loaded it. */
export function useResourceJson(id: string): ResourceJSON | undefined {
  return useSelector(({ resources }: ReduxState) => resources.find((one) => one.id === id));
}
