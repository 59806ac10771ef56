import { createContext, useContext, useLayoutEffect, useRef } from 'react';
import { NavigationType, useLocation, useNavigate, useNavigationType } from 'react-router-dom';
import { READ_ONLY_VIEW } from '../addresses.js';

/** As the `state` of a link, ends a read-only view. Every other link stays within it. */
export const LEAVES_VIEW = 'leaves the view';

export const ViewingContext = createContext<string | null>(null);

/** What the page is a read-only view of, if anything. */
export const useViewing = () => useContext(ViewingContext);

/** Reads the view from the address, and puts it back there when a link is followed. */
export function useViewInAddress(): string | null {
  const location = useLocation();
  const { pathname, search, hash } = location;
  const state: unknown = location.state;
  const navigate = useNavigate();
  const staysWithin = useNavigationType() !== NavigationType.Pop && state !== LEAVES_VIEW;
  const last = useRef<string | null>(null);
  const query = new URLSearchParams(search);
  const viewing = query.get(READ_ONLY_VIEW) || (staysWithin ? last.current : null);

  useLayoutEffect(() => {
    last.current = viewing;
    if (viewing === null || query.get(READ_ONLY_VIEW)) return;
    query.set(READ_ONLY_VIEW, viewing);
    navigate({ pathname, search: query.toString(), hash }, { replace: true, state });
  }, [location]);
  return viewing;
}
