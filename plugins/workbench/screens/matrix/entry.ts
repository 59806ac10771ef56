import { readCost } from '../../../exchange/screens/index.js';
import { MAX_COST } from '../../../pricing/index.js';
import { currency } from '../../../pricing/screens/index.js';
import type { CellPrice, PricedThing } from '../../price-cell.js';

/** Text that is not a price. It stays in its cell, and must be corrected before saving. */
export interface InvalidEntry {
  text: string;
  problem: string;
}

export type CellEntry = CellPrice | InvalidEntry;

export const isUnread = (entry: CellEntry): entry is InvalidEntry =>
  typeof entry === 'object' && entry !== null;

/** Fighter types are on no list: every house can hire them. */
export const isListed = ({ section }: PricedThing) => section !== 'fighterTypes';

/** Reads what was typed or pasted into a thing's row. A blank or a dash is never 0. */
export function readEntry(typed: string, thing: PricedThing): CellEntry {
  const text = typed.trim();
  const cell = text === '=' ? ({ is: 'tick' } as const) : readCost(text);
  if (cell.is === 'blank' || cell.is === 'dash') return null;
  if (cell.is === 'tick') return isListed(thing) ? 'usual' : null;
  if (cell.is !== 'whole') return { text, problem: `“${text}” is not a whole number.` };
  if (Math.abs(cell.amount) > MAX_COST) {
    return { text, problem: `A cost must lie within ±${MAX_COST.toLocaleString('en')}.` };
  }
  const mayBeNegative = thing.section === 'equipment' || thing.section === 'weaponProfiles';
  if (cell.amount < 0 && !mayBeNegative) return { text, problem: 'This cost cannot be negative.' };
  return cell.amount;
}

/** As it is edited and copied. `readEntry` reads it back. */
export function entryText(entry: CellEntry): string {
  return isUnread(entry) ? entry.text : String(entry ?? '');
}

export function priceInWords(price: CellPrice, thing: PricedThing): string {
  if (typeof price === 'number') return currency.format(price);
  return price === null && isListed(thing) ? 'not on the list' : 'the usual price';
}

export const isPart = ({ section }: PricedThing) =>
  section === 'weaponProfiles' || section === 'upgrades';
