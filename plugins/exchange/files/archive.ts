import { unzipSync, type UnzipFileFilter } from 'fflate';
import { InvalidInput } from '../../../server/index.js';
import { requireWithin } from '../limits.js';
import { decodeUnicode } from './decode.js';
import type { SourceFile } from './document.js';
import { readXml, type XmlReader } from './xml.js';

export const isZip = (bytes: Uint8Array) =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;

export const damaged = (name: string) =>
  InvalidInput.at(name, 'This file is damaged. Save it or download it again.');

function unzip({ name, bytes }: SourceFile, filter: UnzipFileFilter) {
  try {
    return unzipSync(bytes, { filter });
  } catch {
    throw damaged(name);
  }
}

/** What is in a zip archive, by its directory. No part is unpacked beyond the size given there. */
export function partsOf(file: SourceFile): { path: string; size: number }[] {
  const parts: { path: string; size: number }[] = [];
  unzip(file, ({ name, originalSize, size }) => {
    parts.push({ path: name, size: Math.max(originalSize, size) });
    return false;
  });
  return parts;
}

export const unpackedSize = (file: SourceFile, wanted: (path: string) => boolean = () => true) =>
  partsOf(file).reduce((total, { path, size }) => total + (wanted(path) ? size : 0), 0);

/** The wanted parts by their paths, unless they would unpack to too much. */
export function unpack(file: SourceFile, wanted: (path: string) => boolean) {
  requireWithin('unpackedBytes', unpackedSize(file, wanted), file.name);
  return new Map(Object.entries(unzip(file, ({ name }) => wanted(name))));
}

/** Reads the XML in a part. No person wrote that, so a fault in it, or its absence, is damage. */
export function readPart(file: SourceFile, part: Uint8Array | undefined, reader: XmlReader): void {
  if (!part) throw damaged(file.name);
  try {
    readXml(file.name, decodeUnicode(part), reader);
  } catch (error) {
    throw error instanceof InvalidInput ? damaged(file.name) : error;
  }
}
