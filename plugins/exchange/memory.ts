import { getHeapStatistics } from 'node:v8';
import { TooLarge } from '../../server/index.js';

/** Bytes of heap that each takes in the course of an import, estimated on the high side. */
const BYTES = { row: 3000, container: 200, value: 100, blank: 32, character: 4 };
/** The rest is left to the rulebook and to other requests. */
const SHARE_OF_HEAP = 0.5;

export const heapMegabytes = () => Math.floor(getHeapStatistics().heap_size_limit / 2 ** 20);

/** The bytes of memory that one import may use in this process. */
export const memoryBudget = () => getHeapStatistics().heap_size_limit * SHARE_OF_HEAP;

export const memoryForText = (length: number) => length * BYTES.character;
export const memoryForRows = (count: number) => count * BYTES.row;
export const memoryForCells = (rows: number, cells: number) =>
  rows * BYTES.container + cells * BYTES.blank;

/** The memory that importing some parsed data will take. What is shared counts each time. */
export function memoryFor(data: unknown): number {
  if (data === '') return BYTES.blank;
  if (typeof data === 'string') return BYTES.value + memoryForText(data.length);
  if (typeof data !== 'object' || data === null) return BYTES.value;
  let memory = BYTES.container;
  if (Array.isArray(data)) for (const item of data) memory += memoryFor(item);
  else for (const [name, value] of Object.entries(data)) memory += name.length + memoryFor(value);
  return memory;
}

export function tooLargeForMemory(place: string): TooLarge {
  return new TooLarge(
    `${place} needs more memory than this process can spare. Import it in parts, or raise --max-old-space-size.`,
  );
}

/** Running out of heap would end the process, so an import that might is refused beforehand. */
export function requireMemory(memory: number, place: string, most = memoryBudget()): void {
  if (memory > most) throw tooLargeForMemory(place);
}
