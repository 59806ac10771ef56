import { setImmediate as yieldToOthers } from 'node:timers/promises';

/** Await what this returns in each round of a long loop, so that other requests get their turn. */
export function pacer(stallMs = 20): () => Promise<void> | undefined {
  let resumed = performance.now();
  return () => {
    if (performance.now() - resumed < stallMs) return undefined;
    return yieldToOthers().then(() => void (resumed = performance.now()));
  };
}
