import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { compile } from './compile.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const TSC = `${root}node_modules/typescript/bin/tsc`;

await compile();

// `npm ci --omit=dev` also builds, and a server needs no types.
if (process.argv.includes('--types') && fs.existsSync(TSC)) {
  const args = [TSC, '--noCheck', '--emitDeclarationOnly'];
  process.exitCode = spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' }).status ?? 1;
}
