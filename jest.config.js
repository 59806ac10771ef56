import { availableParallelism } from 'node:os';

/** Tests that start processes or a browser have a run of their own: npm run test:slow. */
export const SLOW = ['/test/system/.*\\.test\\.js$', '\\.slow\\.test\\.js$'];

export default {
  // Jest's own runner gives each file a sandbox, and loading the app into it again is a third of
  // the run. This one loads each module once for a worker. The app has no module-level state.
  runner: 'jest-light-runner',
  transform: {},
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.js'],
  testPathIgnorePatterns: SLOW,
  globalSetup: '<rootDir>/test/support/global-setup.js',
  globalTeardown: '<rootDir>/test/support/global-teardown.js',
  setupFilesAfterEnv: ['<rootDir>/test/support/worker-setup.js'],
  reporters: ['default', '<rootDir>/test/support/hang-reporter.js'],
  // The default would leave one of two cores idle. More would exhaust PostgreSQL's connections.
  maxWorkers: Math.min(availableParallelism(), 4),
};
