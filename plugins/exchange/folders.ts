import { Refusal } from '../../server/index.js';
import type { Omission } from './account/fates.js';
import { isZip, partsOf } from './files/archive.js';
import type { SourceFile } from './files/document.js';
import { GAME_FILE } from './files/importable.js';

const ARCHIVE = /\.zip$/i;
const SPREADSHEET = /\.(csv|tsv|xlsx|ods)$/i;

function holdsGame(file: SourceFile): boolean {
  if (!ARCHIVE.test(file.name)) return GAME_FILE.test(file.name);
  try {
    return isZip(file.bytes) && partsOf(file).some(({ path }) => GAME_FILE.test(path));
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

/**
 * Picks what to read of the files that were found in folders. A downloaded game comes with its
 * README, indexes and web pages, none of which may stop its import. `unread` names the files of no
 * known format, which were never opened.
 */
export function takeFromFolders(given: readonly SourceFile[], unread: readonly string[] = []) {
  const game = new Set(given.filter((file) => file.inFolder && holdsGame(file)));
  const isTaken = (file: SourceFile) =>
    !file.inFolder || (game.size > 0 ? game.has(file) : !ARCHIVE.test(file.name));
  const taken = given.filter(isTaken);
  // An archive that is all there is gets the refusal that says what it is.
  const files = taken.length > 0 ? taken : given;
  const passed = given.filter((file) => !files.includes(file)).map(({ name }) => name);
  const names = [...passed, ...unread].sort();
  const omission: Omission = {
    place: '',
    what: 'Other files in the folder',
    reason:
      game.size > 0
        ? 'They are not BattleScribe’s data. Import any of them by itself.'
        : 'They are of no format that can be imported.',
    count: names.length,
    examples: names,
    warns: passed.some((name) => SPREADSHEET.test(name)),
  };
  return { files, omissions: names.length > 0 ? [omission] : [] };
}
