import everyday from './jest.config.js';
import { pureTests } from './test/support/pure-tests.js';

export default {
  ...everyday,
  testMatch: pureTests().map((file) => `<rootDir>/test/${file}`),
  // Uploads are parsed by compiled code.
  globalSetup: '<rootDir>/test/support/compile.js',
  globalTeardown: undefined,
};
