/**
 * How long a test waits for something that must happen. Only a failing test waits it out, so it is
 * long enough for a crowded machine. TEST_PATIENCE=10, in seconds, fails sooner while you debug.
 */
export const PATIENCE_MS = Number(process.env.TEST_PATIENCE ?? 120) * 1000;
