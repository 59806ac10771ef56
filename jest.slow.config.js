import everyday, { SLOW } from './jest.config.js';

export default {
  ...everyday,
  testMatch: undefined,
  testRegex: SLOW,
  testPathIgnorePatterns: [],
  // Each file runs several processes, and each process has its own pool of connections.
  maxWorkers: Math.min(everyday.maxWorkers, 2),
};
