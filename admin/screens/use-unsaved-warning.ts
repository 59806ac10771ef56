import { useEffect } from 'react';

const QUESTION = 'Leave this page? Your changes have not been saved.';

const historyPosition = () => (history.state as { idx?: number } | null)?.idx ?? 0;

/**
 * Asks before a link, the back button or closing the tab loses work. AdminJS mounts a router
 * without `useBlocker`, so this listens ahead of it. `navigate()` after saving is never stopped.
 */
export function useUnsavedWarning(unsaved: boolean): void {
  useEffect(() => {
    if (!unsaved) return;
    const position = historyPosition();
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };

    const onClick = (event: MouseEvent) => {
      const link = event.target instanceof Element ? event.target.closest('a') : null;
      const staysHere = !link?.href || link.target || link.hash || link.hasAttribute('download');
      if (staysHere || event.ctrlKey || event.metaKey || confirm(QUESTION)) return;
      event.preventDefault();
      event.stopPropagation();
    };
    const onHistoryMove = (event: PopStateEvent) => {
      const distance = position - historyPosition();
      if (distance === 0 || confirm(QUESTION)) return;
      event.stopImmediatePropagation();
      history.go(distance);
    };
    window.addEventListener('click', onClick, options);
    window.addEventListener('popstate', onHistoryMove, options);
    window.addEventListener('beforeunload', (event) => event.preventDefault(), options);
    return () => listening.abort();
  }, [unsaved]);
}
