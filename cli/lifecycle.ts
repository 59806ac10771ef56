import { checkServer } from '../server/database/check-server.js';
import { Presence } from '../server/database/presence.js';
import type { App } from './app.js';
import { stopSignal } from './stop-signal.js';

export type OnStop = (stop: () => Promise<void>) => void;

interface Service {
  /** Refuses to run beside another service that is also alone. */
  alone?: boolean;
  /** Starts serving, and says how each thing started is drained. */
  start(app: App, onStop: OnStop): Promise<void>;
}

/** Runs a service until a signal stops it. After a restore it goes on with a newly assembled app. */
export async function runService(app: App, reassemble: () => App, service: Service): Promise<void> {
  const { log } = app.kernel;
  const signal = stopSignal(log);
  if (app.config.redis) {
    const { checkRedis } = await import('../server/queue/redis-backend.js');
    await checkRedis(app.config.redis);
  }
  await runOnce(app, service, signal);
  while (!signal.aborted) {
    log.warn('Paused while a backup is restored');
    await runOnce(reassemble(), service, signal);
  }
}

async function runOnce(app: App, service: Service, signal: AbortSignal): Promise<void> {
  const presence = new Presence(app.server, service.alone ?? false);
  const stops: (() => Promise<void>)[] = [];
  try {
    await checkServer(app.server);
    await presence.enter(signal);
    if (signal.aborted) return;
    await service.start(app, (stop) => stops.push(stop));
    await presence.watch(signal);
  } finally {
    await Promise.all(stops.map((stop) => stop()));
    await presence.leave();
    await app.close();
  }
}
