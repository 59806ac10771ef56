import { setTimeout as sleep } from 'node:timers/promises';
import type { Worker } from 'bullmq';

const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 5000;

/**
 * Pauses a worker after each error of its queue, for longer while they keep coming. Left alone,
 * BullMQ tries again at once after anything but a refused or closed socket.
 */
export function backOffOnErrors(worker: Worker, stopping: AbortSignal): void {
  let pauseMs = 0;
  let resumedAt = -Infinity;

  async function rest(): Promise<void> {
    const isSameTrouble = performance.now() - resumedAt < LONGEST_PAUSE_MS;
    pauseMs = isSameTrouble ? Math.min(pauseMs * 2, LONGEST_PAUSE_MS) : FIRST_PAUSE_MS;
    await worker.pause(true);
    await sleep(pauseMs, undefined, { ref: false });
    resumedAt = performance.now();
    if (!stopping.aborted) await worker.resume();
  }

  worker.on('error', () => {
    if (worker.isRunning() && !worker.isPaused() && !stopping.aborted) void rest();
  });
}
