import { PATIENCE_MS } from './patience.js';

const HANG_MS = 10 * PATIENCE_MS;

/** No test has a time limit, which a slow machine would exceed. This ends a run that hangs. */
export default class HangReporter {
  #timers = new Map();

  onTestFileStart({ path }) {
    async function giveUp() {
      process.stderr.write(`${path} has hung: it is not done after ${HANG_MS / 1000} s.\n`);
      await globalThis.tearDown?.();
      process.exit(1);
    }
    this.#timers.set(path, setTimeout(giveUp, HANG_MS));
  }

  onTestFileResult({ path }) {
    clearTimeout(this.#timers.get(path));
  }
}
