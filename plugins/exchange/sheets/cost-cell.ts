/** What a cell says about a price. Only `whole` is ever a number. */
export type CostCell =
  | { is: 'whole'; amount: number }
  | { is: 'blank' }
  /** "Not available". */
  | { is: 'dash' }
  /** "Available, at the usual price". */
  | { is: 'tick' }
  | { is: 'percentage'; percent: number }
  /** Dice, or words such as "varies". */
  | { is: 'text' }
  /** Meant as a number, but which? `65 (50)`, `12.5` and `#N/A` are such. */
  | { is: 'unclear'; candidates: number[] };

const MAX_LENGTH = 200;
const UNIT = /[¢$€£]|(?<![a-z])(?:credits?|creds?|cr|c|points?|pts?)(?![a-z])\.?/g;
const FOOTNOTE = /[*†‡¹²³⁴⁵⁶⁷⁸⁹]/g;
/** Both may end in decimals, if those are all zero. */
const WHOLE = /^([+-]?) ?(\d+)(?:[.,](?:0+|-))?$/;
const GROUPED = /^([+-]?) ?([1-9]\d{0,2}([,. '’])\d{3}(?:\3\d{3})*)(?:(?!\3)[.,](?:0+|-))?$/;
/** Fifteen with three decimals, or fifteen thousand. */
const THREE_ZEROS = /^([+-]?[1-9]\d{0,2})\.000$/;
const SCIENTIFIC = /^-?[1-9](\.\d+)?e\+\d+$/;
const PERCENTAGE = /^\+? ?(\d{1,4}(?:[.,]\d{1,4})?) ?%/;
const WITH_UNIT = /^(\p{Sc}|\p{L}{2,3} )?([+-]?\d[\d.,]*) ?(\p{Sc}|\p{L}+(?: \p{L}+)?)?\.?\**$/u;
const DICE = /(?<![a-z])d\d/;

function candidatesIn(text: string): number[] {
  const numbers = (text.match(/\d+(?:[.,]\d+)?/g) ?? []).flatMap((digits) => {
    const amount = Number(digits.replace(/[.,](?=\d{3}$)/, '').replace(',', '.'));
    return [Math.floor(amount), Math.ceil(amount)];
  });
  const [first] = numbers;
  // Accountants write minus fifty as (50) or 50-.
  const negative = first && /^\([\d.,]+\)$|^-[\d.,]+$|^[\d.,]+-$/.test(text) ? [-first] : [];
  return [...new Set([...numbers, ...negative])].filter(Number.isSafeInteger).slice(0, 4);
}

/** Reads a cost as people type it: `15`, `+15`, `15¢`, `15 credits`, `15.0`, `75*`, `1.200`. */
export function readCost(cell: string): CostCell {
  if (cell.length > MAX_LENGTH) return { is: 'text' };
  const written = cell
    .replace(FOOTNOTE, '')
    // 15 over 200 is two numbers, where 15 200 is one.
    .replace(/(?<=\d)\s*\n\s*(?=\d)/g, ' / ')
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\p{Pd}−]/gu, '-');
  const text = written.replace(UNIT, ' ').replace(/\s+/g, ' ').trim();
  if (!cell.trim()) return { is: 'blank' };
  if (/^(-+|n\/?a|[✗✘×])$/.test(text)) return { is: 'dash' };
  if (/^([✓✔]\ufe0f?|usual|yes)$/.test(text)) return { is: 'tick' };
  if (text === 'free') return { is: 'whole', amount: 0 };

  const [, units] = THREE_ZEROS.exec(text) ?? [];
  if (units) return { is: 'unclear', candidates: [Number(units) * 1000, Number(units)] };
  const [, sign, digits] = GROUPED.exec(text) ?? WHOLE.exec(text) ?? [];
  const amount = Number(`${sign}${digits?.replace(/\D/g, '')}`) + 0;
  if (Number.isSafeInteger(amount)) return { is: 'whole', amount };

  if (SCIENTIFIC.test(text) && Number.isSafeInteger(+text)) return { is: 'whole', amount: +text };

  const [, percent] = PERCENTAGE.exec(text) ?? [];
  if (percent) return { is: 'percentage', percent: Number(percent.replace(',', '.')) };
  const meantAsNumber = text.startsWith('#') || (/\d/.test(text) && !DICE.test(text));
  return meantAsNumber ? { is: 'unclear', candidates: candidatesIn(text) } : { is: 'text' };
}

/** `5 gc` or `GC 5`: one whole number of something that may be the game's money. */
export function readWithUnit(cell: string): { amount: number; unit: string } | undefined {
  const [, before, number = '', after] = WITH_UNIT.exec(cell.slice(0, MAX_LENGTH)) ?? [];
  const read = readCost(number);
  const unit = before && after ? undefined : (before ?? after)?.trim().toLowerCase();
  return read.is === 'whole' && unit ? { amount: read.amount, unit } : undefined;
}

/** The amount in a cell that could be a price, even one such as `65 (50)` or `5 gc`. */
export function amountIn(cell: string): number | undefined {
  const read = readCost(cell);
  if (read.is === 'whole') return read.amount;
  const isAmount =
    read.is === 'unclear' && /^[(+]?\d[\d.,()/ ]*([\p{L}\p{Sc} ]{1,12}\.?)?$/u.test(cell);
  return isAmount ? read.candidates[0] : undefined;
}
