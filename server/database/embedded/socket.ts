import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';

const ABANDONED_AFTER_MS = 5000;

/** A connection, or undefined when nothing listens there. */
export function tryConnect(target: net.NetConnectOpts): Promise<net.Socket | undefined> {
  return new Promise((resolve) => {
    const socket = net.connect(target, () => resolve(socket));
    socket.on('error', () => resolve(undefined));
  });
}

/** Listens on a local socket, or returns false when another process does or is about to. */
export async function listenAlone(server: net.Server, path: string): Promise<boolean> {
  if (process.platform === 'win32') {
    return once(server.listen(path), 'listening').then(Boolean, () => false);
  }
  // A killed listener leaves its file. Without this guard two successors could each replace it.
  const guard = `${path}.claim`;
  if (!claim(guard)) return false;
  try {
    if ((await tryConnect({ path }))?.destroy()) return false;
    fs.rmSync(path, { force: true });
    await once(server.listen(path), 'listening');
    return true;
  } finally {
    fs.rmdirSync(guard);
  }
}

function claim(guard: string): boolean {
  const since = fs.statSync(guard, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
  if (Date.now() - since > ABANDONED_AFTER_MS) fs.rmSync(guard, { recursive: true, force: true });
  try {
    fs.mkdirSync(guard);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}
