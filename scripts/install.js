// Runs before anything is installed, so it uses Node alone.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

const root = new URL('..', import.meta.url);

function readJson(file) {
  const url = new URL(file, root);
  return fs.existsSync(url) ? JSON.parse(fs.readFileSync(url, 'utf8')) : undefined;
}

/** npm writes its own record last, so an install that was cut short has none. */
function isInstalled(withDevelopment) {
  const { packages: wanted } = readJson('package-lock.json');
  const installed = readJson('node_modules/.package-lock.json')?.packages ?? {};
  const { dependencies, devDependencies } = wanted[''];
  return Object.keys({ ...dependencies, ...(withDevelopment && devDependencies) })
    .map((name) => `node_modules/${name}`)
    .every((folder) => installed[folder]?.version === wanted[folder].version);
}

/** Runs `npm ci` unless the locked versions are in place. */
export function installIfNeeded({ withDevelopment }) {
  if (Number.parseInt(process.versions.node) < 20) {
    console.error(`This is Node ${process.versions.node}: install Node 20 or later.`);
    process.exit(1);
  }
  if (isInstalled(withDevelopment)) return;
  // A linked node_modules belongs to another checkout.
  const modules = fs.lstatSync(new URL('node_modules', root), { throwIfNoEntry: false });
  if (modules?.isSymbolicLink()) return;

  console.error('Installing dependencies, which takes a minute the first time.');
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
