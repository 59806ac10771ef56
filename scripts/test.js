import { installIfNeeded } from './install.js';

installIfNeeded({ withDevelopment: true });
// The runner would have its workers colour their messages, even in a log file.
if (!process.stdout.isTTY) process.env.FORCE_COLOR ??= '0';
await import('jest/bin/jest');
