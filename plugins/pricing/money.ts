/** No single cost may be further from 0 than this. */
export const MAX_COST = 1_000_000;

const INTEGER = /^\s*[+-]?\d+\s*$/;

export function isWholeCost(cost: number | string): boolean {
  return typeof cost === 'number' || INTEGER.test(cost);
}

/** A cost as a number. Text that is not an integer, such as `2D6x10`, counts as 0. */
export function costInt(cost: number | string): number {
  return isWholeCost(cost) ? Number(cost) + 0 : 0;
}
