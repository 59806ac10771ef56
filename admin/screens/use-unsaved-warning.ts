import { useEffect } from 'react';

const QUESTION = 'Leave this page? Your changes have not been saved.';
const HISTORY_MOVE = 'musterbook:history-move';

// Listeners run in the order they were added, and this must come before the router's.
window.addEventListener('popstate', (event) => {
  const allowed = window.dispatchEvent(new Event(HISTORY_MOVE, { cancelable: true }));
  if (!allowed) event.stopImmediatePropagation();
});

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
    const onHistoryMove = (event: Event) => {
      const distance = position - historyPosition();
      if (distance === 0 || confirm(QUESTION)) return;
      event.preventDefault();
      history.go(distance);
    };
    window.addEventListener('click', onClick, options);
    window.addEventListener(HISTORY_MOVE, onHistoryMove, options);
    window.addEventListener('beforeunload', (event) => event.preventDefault(), options);
    return () => listening.abort();
  }, [unsaved]);
}
