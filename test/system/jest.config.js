import everyday from '../../jest.config.js';

export default {
  ...everyday,
  rootDir: '../..',
  roots: ['<rootDir>/test/system'],
  testPathIgnorePatterns: [],
  testTimeout: 120_000,
};
