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

/** `50¢` and `-50¢`; with `sign`, `+50¢`. */
export function formatCost(amount: number, { sign = false } = {}): string {
  return `${sign && amount > 0 ? '+' : ''}${amount}¢`;
}

/**
 * How a cost is shown in a catalogue. Text stands as written. Given the `profileName` of a weapon
 * profile, a standard (unnamed) one shows nothing and a named one shows what it adds.
 */
export function costDisplay(
  cost: number | string,
  { profileName }: { profileName?: string } = {},
): string {
  if (!isWholeCost(cost)) return String(cost);
  if (profileName === '') return '';
  return formatCost(costInt(cost), { sign: profileName !== undefined });
}
