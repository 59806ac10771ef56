import { IMPORTABLE, isClutter } from '../files/importable.js';

export interface ChosenFile {
  /** Its path within the folder that it was found in, or else its name. */
  name: string;
  content: Blob;
  inFolder?: boolean;
}

export interface ChosenFiles {
  files: ChosenFile[];
  /** The files of a folder that are of no known format. They are not sent. */
  unread: string[];
  /** The name of the folder, if that is all that was chosen. */
  folder?: string;
}

/** `path` starts with the folder that was chosen. A file that was chosen by itself has none. */
interface Found {
  path: string;
  open: () => Promise<File>;
}

async function foundIn(entry: FileSystemEntry): Promise<Found[]> {
  if (entry.isFile) {
    const file = entry as FileSystemFileEntry;
    const open = () => new Promise<File>((found, failed) => file.file(found, failed));
    return [{ path: entry.fullPath.slice(1), open }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: Found[] = [];
  // A folder gives its entries a hundred at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((found, failed) =>
      reader.readEntries(found, failed),
    );
    if (entries.length === 0) return files;
    const wanted = entries.filter(({ name }) => !isClutter(name));
    files.push(...(await Promise.all(wanted.map(foundIn))).flat());
  }
}

const foundAs = (file: File): Found => ({
  path: file.webkitRelativePath || file.name,
  open: () => Promise.resolve(file),
});

async function choose(found: readonly Found[]): Promise<ChosenFiles> {
  const roots = new Set(found.map(({ path }) => path.replace(/\/.*/s, '/')));
  const [root = ''] = roots.size === 1 ? roots : [];
  const folder = root.endsWith('/') ? root.slice(0, -1) : undefined;
  const chosen: ChosenFiles = { files: [], unread: [], folder };
  // In the command's order, since that decides which of two rows comes first.
  for (const { path, open } of found.toSorted((one, other) => (one.path < other.path ? -1 : 1))) {
    const [, ...below] = path.split('/');
    const inFolder = below.length > 0;
    const name = folder ? below.join('/') : path;
    if (below.some(isClutter)) continue;
    if (inFolder && !IMPORTABLE.test(name)) chosen.unread.push(name);
    // A copy, so that what is imported is what was previewed, even if the file is saved again.
    else
      chosen.files.push({
        name,
        inFolder,
        content: new Blob([await (await open()).arrayBuffer()]),
      });
  }
  return chosen;
}

/** What a file input holds: files, or all that is in a folder. */
export const chooseListed = (files: FileList | null) => choose([...(files ?? [])].map(foundAs));

export async function chooseDropped({ items }: DataTransfer): Promise<ChosenFiles> {
  const found = [...items].map(async (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) return foundIn(entry);
    return file ? [foundAs(file)] : [];
  });
  return choose((await Promise.all(found)).flat());
}
