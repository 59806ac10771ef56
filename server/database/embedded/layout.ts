import { createHash } from 'node:crypto';
import path from 'node:path';

/** The shortest limit among systems, in bytes. */
const MAX_SOCKET_PATH = 100;

export const SUPERUSER = 'musterbook';

/** What the keeper tells each process that takes a lease, as one line of JSON. */
export type KeeperAnswer = { port: number } | { error: string };

export type Layout = ReturnType<typeof layoutOf>;

/** Where the embedded database keeps things in a data folder. */
export function layoutOf(folder: string) {
  return {
    folder,
    cluster: path.join(folder, 'postgres'),
    binaries: path.join(folder, 'binaries'),
    log: path.join(folder, 'postgres.log'),
    password: path.join(folder, 'postgres.password'),
    port: path.join(folder, 'postgres.port'),
    socket: socketOf(folder),
  };
}

function socketOf(folder: string): string {
  const name = `musterbook-${createHash('sha256').update(folder).digest('hex').slice(0, 24)}`;
  if (process.platform === 'win32') return `\\\\.\\pipe\\${name}`;
  const inFolder = path.join(folder, 'keeper.sock');
  return Buffer.byteLength(inFolder) <= MAX_SOCKET_PATH ? inFolder : `/tmp/${name}.sock`;
}
