import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { SetupError } from '../../errors.js';
import { account, accountCanReach, majorVersionOf } from './binaries.js';
import { SUPERUSER, type Layout } from './layout.js';

/** With LANG unset, initdb would silently choose SQL_ASCII. */
const INITDB_FLAGS = ['-E', 'UTF8', '--locale=C', '--locale-provider=icu', '--icu-locale=und'];
/** Under plain C, search takes nothing outside ASCII for a letter. Systems differ in what they have. */
const CHARACTER_TYPES = ['C.UTF-8', 'en_US.UTF-8', 'C'];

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

/** PostgreSQL opens only the files of its own major version. */
export function requireSameVersion({ cluster, folder }: Layout, binaries: string): void {
  const made = Number.parseInt(fs.readFileSync(path.join(cluster, 'PG_VERSION'), 'utf8'));
  const ours = majorVersionOf(binaries);
  if (made === ours) return;
  throw new SetupError(
    `The data in ${folder} is from PostgreSQL ${made}, and this Musterbook has ${ours}: run "musterbook backup" with the version of Musterbook that last used it, move the folder aside, and run "musterbook restore" with this one.`,
  );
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

  const login = ['-U', SUPERUSER, '-A', 'scram-sha-256', '--pwfile', password];
  for (const type of CHARACTER_TYPES) {
    try {
      await promisify(execFile)(
        path.join(binaries, 'initdb'),
        ['-D', cluster, ...login, ...INITDB_FLAGS, `--lc-ctype=${type}`],
        { ...account, cwd: scratch, env: { ...process.env, LC_ALL: 'C' } },
      );
      break;
    } catch (error) {
      if (type === CHARACTER_TYPES.at(-1)) throw error;
    }
  }
  fs.renameSync(cluster, layout.cluster);
  fs.rmSync(scratch, { recursive: true });
}
