import { availableParallelism } from 'node:os';

/** These have a run of their own, which keeps `npm test` to a few minutes: npm run test:slow. */
export const SLOW = ['/test/system/.*\\.test\\.js$', '\\.slow\\.test\\.js$'];

export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.js'],
  testPathIgnorePatterns: SLOW,
  extensionsToTreatAsEsm: ['.ts', '.tsx'],
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  transform: { '\\.tsx?$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  globalSetup: '<rootDir>/test/support/global-setup.js',
  globalTeardown: '<rootDir>/test/support/global-teardown.js',
  // The default would leave one of two cores idle. More would exhaust PostgreSQL's connections.
  maxWorkers: Math.min(availableParallelism(), 4),
  // Jest keeps every file's modules, and a worker slows as they pile up.
  workerIdleMemoryLimit: '600MB',
  testTimeout: 60_000,
};
