import { compile } from './compile.js';
import { installIfNeeded } from './install.js';

installIfNeeded({ withDevelopment: false });
await compile();
// The server runs in this very process, so that signals reach it.
process.argv.splice(2, 0, 'start');
await import('../dist/cli/main.js');
