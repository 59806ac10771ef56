import everyday, { SLOW } from './jest.config.js';

export default {
  ...everyday,
  testMatch: undefined,
  testRegex: SLOW,
  testPathIgnorePatterns: [],
  testTimeout: 120_000,
};
