import { createContext, useCallback, useContext, useEffect, useRef, useState } from 'react';
import type { ReactNode } from 'react';
import { X } from 'react-feather';
import { useLocation } from 'react-router-dom';
import type { Tone } from '../views.js';
import { Button } from './button.js';
import { CHANGED } from './changed.js';

const SHOWN_MS = 8000;
const USER_ACTS = ['pointerdown', 'keydown', 'popstate'];

type Notify = (message: ReactNode, tone?: Tone) => void;

interface Report {
  message: ReactNode;
  tone: Tone;
}

const NotifyContext = createContext<Notify>(() => undefined);
const ReportContext = createContext<Report | undefined>(undefined);

/**
 * Reports an outcome in the top bar, until the user changes something else or goes to another page.
 * A success also goes by itself, and `null` withdraws what was reported.
 */
export const useNotify = () => useContext(NotifyContext);

export function Toasts({ children }: { children: ReactNode }) {
  const [report, setReport] = useState<Report>();
  // The action that is reported may itself reload the page or lead to another. Later ones outdate it.
  const userHasActed = useRef(false);
  const notify = useCallback<Notify>((message, tone = 'success') => {
    userHasActed.current = false;
    setReport(message ? { message, tone } : undefined);
  }, []);
  const outdate = () => {
    if (userHasActed.current) notify(null);
  };

  useEffect(outdate, [useLocation().pathname]);
  useEffect(() => {
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    for (const act of USER_ACTS) {
      window.addEventListener(act, () => (userHasActed.current = true), options);
    }
    window.addEventListener(CHANGED, outdate, options);
    return () => listening.abort();
  }, []);

  useEffect(() => {
    if (report?.tone !== 'success') return;
    const timer = setTimeout(() => notify(null), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [report]);

  return (
    <NotifyContext.Provider value={notify}>
      <ReportContext.Provider value={report}>{children}</ReportContext.Provider>
    </NotifyContext.Provider>
  );
}

/** It takes room of its own, and so covers nothing. */
export function Toast() {
  const report = useContext(ReportContext);
  const notify = useNotify();
  return (
    <div className="toast" role="status">
      {report && (
        <div className={`notice tone-${report.tone}`}>
          <div className="notice-text">{report.message}</div>
          <Button
            variant="quiet"
            small
            icon={X}
            aria-label="Dismiss"
            onClick={() => notify(null)}
          />
        </div>
      )}
    </div>
  );
}
