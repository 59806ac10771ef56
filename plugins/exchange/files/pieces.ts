import { pacer } from '../../../server/index.js';

const PIECE_LENGTH = 200;
/** Deep enough for the rows of a grid and of a bundle's section. */
const MAX_DEPTH = 4;

/**
 * Receiving a large message stalls a process as long as parsing would have. So a value travels as
 * an outline, with its long lists taken out and cut into pieces of JSON.
 */
export interface Pieces<Value> {
  outline: Value;
  lists: { list: unknown[]; pieces: string[] }[];
}

/** Empties the long lists of `outline`. A message keeps each `list` the same object as there. */
export function takeApart<Value>(outline: Value): Pieces<Value> {
  const lists: Pieces<Value>['lists'] = [];
  const walk = (value: unknown, depth: number) => {
    if (typeof value !== 'object' || value === null || depth > MAX_DEPTH) return;
    if (!Array.isArray(value) || value.length <= PIECE_LENGTH) {
      return Object.values(value).forEach((member) => walk(member, depth + 1));
    }
    const pieces = Array.from({ length: Math.ceil(value.length / PIECE_LENGTH) }, (_, index) =>
      JSON.stringify(value.slice(index * PIECE_LENGTH, (index + 1) * PIECE_LENGTH)),
    );
    value.length = 0;
    lists.push({ list: value, pieces });
  };
  walk(outline, 0);
  return { outline, lists };
}

export async function putTogether<Value>({ outline, lists }: Pieces<Value>): Promise<Value> {
  const pace = pacer();
  for (const { list, pieces } of lists) {
    for (const piece of pieces) {
      list.push(...(JSON.parse(piece) as unknown[]));
      await pace();
    }
  }
  return outline;
}
