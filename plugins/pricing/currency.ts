import { costInt, isWholeCost } from './money.js';

/** What a game calls its money, and how it writes an amount. No price depends on it. */
export class Currency {
  constructor(
    /** Such as "credits" or "gold crowns". */
    readonly name: string,
    /** Such as "¢", "gc" or "$". */
    readonly sign: string,
  ) {}

  /** The name as a heading: "Credits". */
  get label(): string {
    return this.name.charAt(0).toUpperCase() + this.name.slice(1);
  }

  /** `50¢`, `-50 gc` or `$50`; with `sign`, `+50¢`; with `grouped`, `1,200¢`. */
  format(amount: number, { sign = false, grouped = false } = {}): string {
    const direction = amount < 0 ? '-' : sign && amount > 0 ? '+' : '';
    const digits = grouped ? Math.abs(amount).toLocaleString('en') : Math.abs(amount);
    if (STANDS_FIRST.test(this.sign)) return `${direction}${this.sign}${digits}`;
    return `${direction}${digits}${IS_A_WORD.test(this.sign) ? ' ' : ''}${this.sign}`;
  }

  /**
   * How a cost is shown in a catalogue. Text stands as written. Given the `profileName` of a weapon
   * profile, a standard (unnamed) one shows nothing and a named one shows what it adds.
   */
  display(cost: number | string, { profileName }: { profileName?: string } = {}): string {
    if (!isWholeCost(cost)) return String(cost);
    if (profileName === '') return '';
    return this.format(costInt(cost), { sign: profileName !== undefined });
  }
}

const STANDS_FIRST = /^[$£€¥]$/;
const IS_A_WORD = /^\p{L}/u;

export const CREDITS = new Currency('credits', '¢');

/** `currency.format` for a caller that may not know the site's currency. */
export function formatCost(
  amount: number,
  { currency = CREDITS, sign }: { sign?: boolean; currency?: Currency } = {},
): string {
  return currency.format(amount, { sign });
}

/** `currency.display` for a caller that may not know the site's currency. */
export function costDisplay(
  cost: number | string,
  { currency = CREDITS, profileName }: { profileName?: string; currency?: Currency } = {},
): string {
  return currency.display(cost, { profileName });
}
