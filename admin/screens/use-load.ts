import { useContext, useEffect, useState } from 'react';
import { asApiError, callApi, type ApiError, type ApiRequest } from './api.js';
import { CHANGED } from './changed.js';
import { SessionContext } from './session.js';

/** Makes everything on the page load again. `useSubmit` does so after each success. */
export function reloadAll(): void {
  window.dispatchEvent(new Event(CHANGED));
}

export interface LoadOptions<Data> extends Pick<ApiRequest, 'query' | 'body'> {
  /** Loads again this long after each answer, for as long as this gives a number. */
  pollMs?: number | ((data: Data) => number | undefined);
  /** Waits for the request to stay the same this long, as while someone types. */
  debounceMs?: number;
}

export interface Load<Data> {
  /** The last answer from this path. It stays while a changed query or body loads. */
  data?: Data;
  error?: ApiError;
  loading: boolean;
}

interface Outcome<Data> extends Omit<Load<Data>, 'loading'> {
  path: string;
  request: string;
}

/** Reads a route, and again whenever the user changes anything. A `body` posts, for previews. */
export function useLoad<Data>(path: string | null, options: LoadOptions<Data> = {}): Load<Data> {
  const { query, body, pollMs, debounceMs = 0 } = options;
  const csrfToken = useContext(SessionContext)?.csrfToken;
  const request = JSON.stringify([path, query, body]);
  const [outcome, setOutcome] = useState<Outcome<Data>>();
  const [round, setRound] = useState(0);
  const again = () => setRound((count) => count + 1);

  useEffect(() => {
    window.addEventListener(CHANGED, again);
    return () => window.removeEventListener(CHANGED, again);
  }, []);

  useEffect(() => {
    if (path === null) return;
    const abort = new AbortController();
    const load = async () => {
      try {
        const data = await callApi<Data>(
          { path, query, body },
          { csrfToken, signal: abort.signal },
        );
        if (!abort.signal.aborted) setOutcome({ path, request, data });
      } catch (failure) {
        if (abort.signal.aborted) return;
        const error = asApiError(failure);
        // A temporary fault must not remove a form from the page, with what was typed in it.
        const passing = error.status === 0 || error.status === 401 || error.status >= 500;
        setOutcome((last) => ({
          path,
          request,
          error,
          data: passing && last?.request === request ? last.data : undefined,
        }));
      }
    };
    const timer = setTimeout(() => void load(), debounceMs);
    return () => {
      clearTimeout(timer);
      abort.abort();
    };
  }, [request, round]);

  const { data, error } = outcome?.path === path ? outcome : {};
  const delay = typeof pollMs === 'function' ? data && pollMs(data) : pollMs;
  useEffect(() => {
    if (!outcome || typeof delay !== 'number' || error?.status === 401) return;
    const timer = setTimeout(again, delay);
    return () => clearTimeout(timer);
  }, [outcome, delay]);

  return { data, error, loading: path !== null && outcome?.request !== request };
}
