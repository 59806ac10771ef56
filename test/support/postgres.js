import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { freePort, scratchFolder, unprivileged } from './product.js';
import { until } from './until.js';

/** Where Debian keeps the oldest PostgreSQL that is supported. */
export const OLDEST_POSTGRES = '/usr/lib/postgresql/15/bin';

/** A throwaway server from the system's own binaries. Given `tls`, it accepts nothing else. */
export async function startPostgres(binaries, { tls } = {}) {
  const folder = scratchFolder();
  const [cluster, passwordFile, key] = ['cluster', 'password', 'key'].map((name) =>
    path.join(folder, name),
  );
  const password = randomUUID();
  fs.writeFileSync(passwordFile, password, { mode: 0o600 });
  fs.writeFileSync(key, tls ? fs.readFileSync(tls.key) : '', { mode: 0o600 });
  if (unprivileged) {
    for (const file of [folder, passwordFile, key]) {
      fs.chownSync(file, unprivileged.uid, unprivileged.gid);
    }
  }
  const options = { ...unprivileged, cwd: folder };
  const flags = ['-U', 'postgres', '-A', 'scram-sha-256', '-E', 'UTF8', '--locale=C', '--no-sync'];
  execFileSync(`${binaries}/initdb`, [...flags, '--pwfile', passwordFile, cluster], options);

  const port = await freePort();
  const settings = ['fsync=off', 'listen_addresses=127.0.0.1', 'unix_socket_directories='];
  if (tls) {
    settings.push('ssl=on', `ssl_cert_file=${tls.certificate}`, `ssl_key_file=${key}`);
    fs.writeFileSync(`${cluster}/pg_hba.conf`, 'hostssl all all 127.0.0.1/32 scram-sha-256\n');
  }
  const overrides = settings.flatMap((setting) => ['-c', setting]);
  const child = spawn(`${binaries}/postgres`, ['-D', cluster, '-p', port, ...overrides], options);
  const exited = once(child, 'exit');
  let ready = false;
  child.stderr.on('data', (text) => (ready ||= text.includes('ready to accept connections')));
  await until(() => ready);

  return {
    url: `postgres://postgres:${password}@127.0.0.1:${port}/postgres`,
    async stop() {
      child.kill('SIGINT');
      await exited;
      fs.rmSync(folder, { recursive: true });
    },
  };
}

/** The process id of the embedded server on this data folder, while it has one. */
export function embeddedPid(dataFolder) {
  try {
    const lock = fs.readFileSync(path.join(dataFolder, 'postgres/postmaster.pid'), 'utf8');
    return Number.parseInt(lock) || undefined;
  } catch {
    return undefined;
  }
}
