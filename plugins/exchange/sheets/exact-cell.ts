import { tidyCell } from '../files/grid.js';

const PREFIX = 'exactly ';

const spelled = (character: string) =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** JSON that spells out the characters which are tidied away when a cell is read. */
export const jsonCell = (value: unknown) =>
  JSON.stringify(value).replace(/[^ -~]/g, (character) =>
    tidyCell(character) === character ? character : spelled(character),
  );

/** A cell that import takes literally, for a value that its lenient reading would change. */
export const exactCell = (value: unknown) => PREFIX + jsonCell(value);

/** The text or list that an exact cell holds. Undefined for any other cell. */
export function readExact(cell: string): string | unknown[] | undefined {
  if (!cell.startsWith(`${PREFIX}"`) && !cell.startsWith(`${PREFIX}[`)) return undefined;
  try {
    return JSON.parse(cell.slice(PREFIX.length)) as string | unknown[];
  } catch {
    return undefined;
  }
}

/** Whether text reaches its field as it is written. */
export const isPlainText = (text: string) =>
  tidyCell(text) === text && readExact(text) === undefined;

/** A cell for text that is not the same as a blank, even if it is empty. */
export const textCell = (text: string) => (text && isPlainText(text) ? text : exactCell(text));

export function readText(cell: string): string {
  const exact = readExact(cell);
  return typeof exact === 'string' ? exact : cell;
}
