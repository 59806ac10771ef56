import { getHeapStatistics } from 'node:v8';
import { TooLarge } from '../../server/index.js';

/** Bytes of heap that each takes in the course of an import, estimated on the high side. */
const WEIGHTS = { row: 3000, container: 200, value: 100, blank: 32, character: 4 };
/** The rest is left to the rulebook and to other requests. */
const SHARE_OF_HEAP = 0.5;

export const heapMegabytes = () => Math.floor(getHeapStatistics().heap_size_limit / 2 ** 20);

/** The bytes of memory that one import may use in this process. */
export const room = () => getHeapStatistics().heap_size_limit * SHARE_OF_HEAP;

export const weightOfText = (length: number) => length * WEIGHTS.character;
export const weightOfRows = (count: number) => count * WEIGHTS.row;

/** The memory that importing some parsed data will take. What is shared counts each time. */
export function weightOf(data: unknown): number {
  if (data === '') return WEIGHTS.blank;
  if (typeof data === 'string') return WEIGHTS.value + weightOfText(data.length);
  if (typeof data !== 'object' || data === null) return WEIGHTS.value;
  let weight = WEIGHTS.container;
  if (Array.isArray(data)) for (const item of data) weight += weightOf(item);
  else for (const [name, value] of Object.entries(data)) weight += name.length + weightOf(value);
  return weight;
}

export function outOfRoom(place: string): TooLarge {
  return new TooLarge(
    `${place} needs more memory than this process can spare. Import it in parts, or raise --max-old-space-size.`,
  );
}

/** Running out of heap would end the process, so an import that might is refused beforehand. */
export function requireRoom(weight: number, place: string, most = room()): void {
  if (weight > most) throw outOfRoom(place);
}
