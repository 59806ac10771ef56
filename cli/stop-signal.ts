import type { Logger } from 'pino';

/** Platforms commonly allow 30 s between SIGTERM and SIGKILL. */
const DRAIN_MS = 25_000;
/** Under `npm start`, one Ctrl-C arrives twice: from the terminal, and from npm. */
const ECHO_MS = 1000;
const PARENT_POLL_MS = 250;

/** Aborted when this process is told to stop. Told twice, or slow to drain, it exits at once. */
export function stopSignal(log: Logger): AbortSignal {
  const stopping = new AbortController();
  let since = Infinity;

  function giveUp(): void {
    log.warn('Stopped without waiting for the work under way, which will be undone');
    process.exit(1);
  }

  function stop(): void {
    if (stopping.signal.aborted) return;
    since = Date.now();
    log.info('Stopping once the work under way is done');
    setTimeout(giveUp, DRAIN_MS).unref();
    stopping.abort();
  }

  for (const name of ['SIGTERM', 'SIGINT']) {
    process.on(name, () => (Date.now() - since > ECHO_MS ? giveUp() : stop()));
  }
  // npx and npm run us through a shell, which dies of SIGTERM without passing it on.
  if (/^['"]?musterbook\b/.test(process.env.npm_lifecycle_script ?? '')) {
    const parent = process.ppid;
    setInterval(() => process.ppid !== parent && stop(), PARENT_POLL_MS).unref();
  }
  return stopping.signal;
}
