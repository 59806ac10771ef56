import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, join, relative } from 'node:path';
import {
  IMPORTABLE,
  isClutter,
  READABLE,
  requireWithin,
  type SourceFile,
} from '../plugins/exchange/index.js';
import { InvalidInput } from '../server/index.js';

const REASONS: Partial<Record<string, string>> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'There is no such file or folder.',
  EACCES: 'Permission to use it is denied.',
  EISDIR: 'This is a folder.',
};

/** Turns the failure of a file operation into a refusal that names the file. */
export const fileRefusal =
  (path: string) =>
  ({ code = '', message }: NodeJS.ErrnoException): never => {
    throw InvalidInput.at(path, REASONS[code] ?? message);
  };

async function filesIn(folder: string): Promise<string[]> {
  const paths: string[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true }).catch(fileRefusal(folder))) {
    const path = join(folder, entry.name);
    if (isClutter(entry.name)) continue;
    if (entry.isDirectory()) paths.push(...(await filesIn(path)));
    else paths.push(path);
  }
  return paths.sort();
}

/** The named files and those in the named folders. Files of no known format are only named. */
export async function readSourceFiles(paths: readonly string[]) {
  const files: SourceFile[] = [];
  const unread: string[] = [];
  let size = 0;
  for (const given of paths) {
    const isFolder = (await stat(given).catch(fileRefusal(given))).isDirectory();
    const found = isFolder ? await filesIn(given) : [given];
    const isRead = (path: string) => !isFolder || IMPORTABLE.test(path);
    if (!found.some(isRead)) {
      throw InvalidInput.at(given, `This folder holds nothing to import. ${READABLE}`);
    }
    for (const path of found) {
      const short = isFolder ? relative(given, path) : basename(path);
      if (!isRead(path)) {
        unread.push(short);
        continue;
      }
      size += (await stat(path).catch(fileRefusal(path))).size;
      requireWithin('importBytes', size, 'The import');
      const name = files.some((file) => file.name === short) ? path : short;
      files.push({
        name,
        bytes: await readFile(path).catch(fileRefusal(path)),
        inFolder: isFolder,
      });
    }
  }
  return { files, unread };
}
