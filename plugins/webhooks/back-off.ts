const [MINUTE, HOUR] = [60, 3600];
const LONGEST = 24 * HOUR;
const WAITS = [5, MINUTE, 5 * MINUTE, 30 * MINUTE, 2 * HOUR, 5 * HOUR, 10 * HOUR, LONGEST];

/** Seconds until the next attempt, or nothing if that was the last. A receiver may ask for longer. */
export function secondsToWait(failures: number, retryAfter = '', now = Date.now()) {
  const wait = WAITS[failures - 1];
  if (wait === undefined) return undefined;
  const asked = Number(retryAfter) || (Date.parse(retryAfter) - now) / 1000 || 0;
  return Math.min(Math.max(wait, asked), LONGEST);
}
