import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { SetupError } from '../../errors.js';
import { account, accountCanReach } from './binaries.js';
import { SUPERUSER, type Layout } from './layout.js';

/** With LANG unset, initdb would silently choose SQL_ASCII. */
const INITDB_FLAGS = ['-E', 'UTF8', '--locale=C', '--locale-provider=icu', '--icu-locale=und'];

/** Lets PostgreSQL's account pass through the data folder, without being able to list it. */
export function admitAccount({ folder }: Layout): void {
  if (!account) return;
  fs.chmodSync(folder, fs.statSync(folder).mode | 0o011);
  if (!accountCanReach(folder)) {
    throw new SetupError(
      `PostgreSQL cannot run as root, and user ${account.uid} cannot reach ${folder}: set MUSTERBOOK_DATA to a folder such as /var/lib/musterbook.`,
    );
  }
}

/** Creates the database files aside and then moves them in, so that half a cluster never exists. */
export async function createCluster(layout: Layout, binaries: string): Promise<void> {
  const scratch = `${layout.cluster}.new`;
  const cluster = path.join(scratch, 'cluster');
  const password = path.join(scratch, 'password');
  fs.rmSync(scratch, { recursive: true, force: true });
  fs.mkdirSync(scratch, { mode: 0o700 });
  fs.writeFileSync(layout.password, randomBytes(24).toString('hex'), { mode: 0o600, flush: true });
  fs.copyFileSync(layout.password, password);
  if (account) for (const file of [scratch, password]) fs.chownSync(file, account.uid, account.gid);

  await promisify(execFile)(
    path.join(binaries, 'initdb'),
    ['-D', cluster, '-U', SUPERUSER, '-A', 'scram-sha-256', '--pwfile', password, ...INITDB_FLAGS],
    { ...account, cwd: scratch, env: { ...process.env, LC_ALL: 'C' } },
  );
  fs.renameSync(cluster, layout.cluster);
  fs.rmSync(scratch, { recursive: true });
}
