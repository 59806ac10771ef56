import { createContext, useCallback, useContext, useEffect, useState, type ReactNode } from 'react';
import { X } from 'react-feather';
import type { Tone } from '../views.js';
import { Button } from './button.js';

const SHOWN_MS = 8000;

type Notify = (message: ReactNode, tone?: Tone) => void;

const NotifyContext = createContext<Notify>(() => undefined);

/** Reports an outcome in the corner, across a change of page. All but successes stay until closed. */
export const useNotify = () => useContext(NotifyContext);

export function Notifications({ children }: { children: ReactNode }) {
  const [shown, setShown] = useState<{ message: ReactNode; tone: Tone }>();
  const notify = useCallback<Notify>(
    (message, tone = 'success') => setShown({ message, tone }),
    [],
  );
  const dismiss = () => setShown(undefined);

  useEffect(() => {
    if (shown?.tone !== 'success') return;
    const timer = setTimeout(dismiss, SHOWN_MS);
    return () => clearTimeout(timer);
  }, [shown]);

  return (
    <NotifyContext.Provider value={notify}>
      {children}
      <div className="notifications no-print" role="status">
        {shown && (
          <div className={`notice tone-${shown.tone}`}>
            <div className="notice-text">{shown.message}</div>
            <Button variant="quiet" small icon={X} aria-label="Dismiss" onClick={dismiss} />
          </div>
        )}
      </div>
    </NotifyContext.Provider>
  );
}
