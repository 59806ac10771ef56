import { setImmediate as yieldToOthers } from 'node:timers/promises';

const MAX_STALL_MS = 20;

/** Await what this returns in each round of a long loop, so that other requests get their turn. */
export function pacer(): () => Promise<void> | undefined {
  let resumed = performance.now();
  return () => {
    if (performance.now() - resumed < MAX_STALL_MS) return undefined;
    return yieldToOthers().then(() => void (resumed = performance.now()));
  };
}
