import { installIfNeeded } from './install.js';

installIfNeeded({ withDevelopment: true });
await import('jest/bin/jest');
