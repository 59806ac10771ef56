import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, join, relative } from 'node:path';
import {
  IMPORTABLE,
  isClutter,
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

async function importableIn(folder: string): Promise<string[]> {
  const paths: string[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true }).catch(fileRefusal(folder))) {
    const path = join(folder, entry.name);
    if (isClutter(entry.name)) continue;
    if (entry.isDirectory()) paths.push(...(await importableIn(path)));
    else if (IMPORTABLE.test(entry.name)) paths.push(path);
  }
  return paths.sort();
}

/** The named files, and those in the named folders that can be imported. */
export async function readSourceFiles(paths: readonly string[]): Promise<SourceFile[]> {
  const files: SourceFile[] = [];
  let size = 0;
  for (const given of paths) {
    const isFolder = (await stat(given).catch(fileRefusal(given))).isDirectory();
    const found = isFolder ? await importableIn(given) : [given];
    if (found.length === 0) {
      throw InvalidInput.at(
        given,
        'This folder holds no CSV, TSV, XLSX, Markdown, YAML or JSON file.',
      );
    }
    for (const path of found) {
      size += (await stat(path).catch(fileRefusal(path))).size;
      requireWithin('importBytes', size, 'The import');
      const short = isFolder ? relative(given, path) : basename(path);
      const name = files.some((file) => file.name === short) ? path : short;
      files.push({ name, bytes: await readFile(path).catch(fileRefusal(path)) });
    }
  }
  return files;
}
