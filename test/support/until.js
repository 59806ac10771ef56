import { setTimeout as sleep } from 'node:timers/promises';
import { PATIENCE_MS } from './patience.js';

/** Resolves to the first truthy answer of `check`, for what another process does in its own time. */
export async function until(check, limitMs = PATIENCE_MS) {
  for (const deadline = Date.now() + limitMs; Date.now() < deadline; await sleep(20)) {
    const answer = await check();
    if (answer) return answer;
  }
  throw new Error(`This never came true: ${check}`);
}

/** A promise to wait at, and the function that lets the waiter through. */
export function barrier() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { opened, open };
}
