import { InvalidInput, type Problem } from '../../../../server/index.js';
import { isZip, partsOf, unpack } from '../../files/archive.js';
import { decode, decodeStart } from '../../files/decode.js';
import type { ParsedFile, SourceFile } from '../../files/document.js';
import { GAME_FILE, isClutter } from '../../files/importable.js';
import { requireWithin } from '../../limits.js';
import { parseDataFile } from './parse-xml.js';

const START_LENGTH = 4000;
const XML_FORM = /^\s*<[^]*<(\w+:)?(gameSystem|catalogue)\s[^<]*battleScribeVersion/;
const JSON_FORM = /^\s*\{\s*"(gameSystem|catalogue)"\s*:/;
const ROSTER = /^\s*(<\?xml[^<]*)?<roster\s|^\s*\{\s*"roster"\s*:\s*\{[^]*battleScribe/i;
const ROSTER_NAME = /\.rosz?$/i;

/** Refuses what BattleScribe and its successors write, but that is no rulebook to be read here. */
function refuseRelatives(name: string, start = ''): void {
  if (ROSTER_NAME.test(name) || ROSTER.test(start)) {
    throw InvalidInput.at(
      name,
      'This is a BattleScribe roster (.ros or .rosz), which cannot be imported. Import the game’s .gst and .cat files.',
    );
  }
  if (JSON_FORM.test(start)) {
    throw InvalidInput.at(
      name,
      'This is the JSON form of BattleScribe data, which cannot be imported. Import the .gst and .cat files.',
    );
  }
}

/** A repository keeps old copies in `backups`, and macOS adds a folder of its own to an archive. */
const isWanted = (path: string, names: RegExp) =>
  names.test(path) &&
  !path.split('/').some((step) => isClutter(step) || step === '__MACOSX' || step === 'backups');

function unpackAll(archive: SourceFile, names: RegExp): SourceFile[] {
  const parts = unpack(archive, (path) => isWanted(path, names));
  requireWithin('files', parts.size, archive.name);
  const isOneFile = GAME_FILE.test(archive.name) && parts.size === 1;
  return [...parts].map(([path, bytes]) => ({
    name: isOneFile ? archive.name : `${archive.name}/${path}`,
    bytes,
  }));
}

/** A zipped folder may hold zipped catalogues, and those hold plain ones. */
function dataFilesIn(archive: SourceFile): SourceFile[] {
  let size = 0;
  const files = unpackAll(archive, GAME_FILE).flatMap((part) => {
    const inner = isZip(part.bytes) ? unpackAll(part, /\.(gst|cat)$/i) : [part];
    if (inner.length === 0) throw InvalidInput.at(part.name, 'This holds no .gst or .cat file.');
    for (const { bytes } of inner) {
      requireWithin('unpackedBytes', (size += bytes.length), archive.name);
    }
    return inner;
  });
  if (files.length > 0) return files;
  for (const { path } of partsOf(archive)) refuseRelatives(`${archive.name}/${path}`);
  for (const part of unpackAll(archive, /\.json$/i)) {
    refuseRelatives(part.name, decodeStart(part, START_LENGTH));
  }
  if (!GAME_FILE.test(archive.name)) return [];
  throw InvalidInput.at(archive.name, 'This holds no .gst or .cat file.');
}

/** Parses BattleScribe data, zipped or not. Any other file is left to the caller. */
export function parseBattleScribe(file: SourceFile, codePage?: string): ParsedFile | undefined {
  const { name, bytes } = file;
  const start = isZip(bytes) ? '' : decodeStart(file, START_LENGTH);
  refuseRelatives(name, start);
  const isData = GAME_FILE.test(name) || XML_FORM.test(start);
  const sources = isZip(bytes) ? dataFilesIn(file) : isData ? [file] : [];
  if (sources.length === 0) return undefined;
  const warnings: Problem[] = [];
  const files = sources.map((source) => {
    requireWithin('battleScribeBytes', source.bytes.length, source.name);
    const decoded = decode(source, codePage);
    refuseRelatives(source.name, decoded.text.slice(0, START_LENGTH));
    warnings.push(...decoded.warnings);
    return parseDataFile(source.name, decoded.text);
  });
  return { name, format: 'battlescribe', files, warnings };
}
