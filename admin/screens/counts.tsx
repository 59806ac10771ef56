import { createContext, useContext, useEffect, useState, type ReactNode } from 'react';
import { useLocation } from 'react-router-dom';
import type { Counts } from '../views.js';
import { useLoad } from './use-load.js';
import './counts.css';

const POLL_MS = 30_000;
const MOST_SHOWN = 99;

const CountsContext = createContext<Counts>({});

const countText = (count: number) => (count > MOST_SHOWN ? `${MOST_SHOWN}+` : String(count));

/** Asks again on each page, after each change, on coming back to the tab, and twice a minute. */
export function FreshCounts({ children }: { children: ReactNode }) {
  const [returns, setReturns] = useState(0);
  useEffect(() => {
    const returned = () => setReturns((count) => count + 1);
    window.addEventListener('focus', returned);
    return () => window.removeEventListener('focus', returned);
  }, []);
  const query = { page: useLocation().pathname, returns };
  const { data = {} } = useLoad<Counts>('/session/counts', { query, pollMs: POLL_MS });
  return <CountsContext.Provider value={data}>{children}</CountsContext.Provider>;
}

/** The count of the page or list at this address. */
export const useCount = (address: string) => useContext(CountsContext)[address] ?? 0;

/** "(3) ", or nothing. It is the greatest count, since one event can raise several. */
export function useTitleCount(): string {
  const greatest = Math.max(0, ...Object.values(useContext(CountsContext)));
  return greatest > 0 ? `(${countText(greatest)}) ` : '';
}

/** Stands in a link, which keeps its name: give the link `aria-describedby` this `id`. */
export function Count({ of, id }: { of: string; id?: string }) {
  const count = useCount(of);
  if (count === 0) return null;
  return (
    <span className="count" id={id} aria-hidden>
      {countText(count)}
    </span>
  );
}
