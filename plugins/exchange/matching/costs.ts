import type { Field } from '../../content/index.js';
import type { Currency } from '../../pricing/index.js';
import { readCost, readWithUnit, type CostCell } from '../sheets/cost-cell.js';
import type { Option } from '../views.js';
import { requireOption, RowProblem } from './questions.js';
import type { ImportSession } from './session.js';

const AS_TEXT = 'text';
const USUAL = { value: 'usual', label: 'The usual price' };

/** Small coins and experience stand beside a game's money, and are seldom that money itself. */
const OTHER_UNIT = /^(sp|cp|ss|s|d|silver|copper|shillings?|pence|xp|exp)$/;

const amountOption = (currency: Currency, amount: number) => ({
  value: String(amount),
  label: currency.format(amount),
});

/** The ways to round a share of the weapon's cost. */
function expressionsFor(currency: Currency, percent: number): Option[] {
  const share = `cost_int * ${percent} / 100`;
  return [
    {
      value: `ceil(${share} / 5) * 5`,
      label: `${percent}% of the weapon, rounded up to ${currency.format(5)}`,
    },
    { value: `ceil(${share})`, label: `${percent}% of the weapon, rounded up` },
    { value: `round(${share})`, label: `${percent}% of the weapon, rounded` },
  ];
}

function ask(
  session: ImportSession,
  cell: string,
  read: CostCell,
  more: Option[],
): string | number {
  const amounts = read.is === 'unclear' ? read.candidates : [];
  const shown = cell.slice(0, 200);
  const answer = session.questions.ask({
    id: `cost:${shown}`,
    text: cell
      ? `“${shown}” is not one whole number. What does it cost?`
      : 'The cost is blank. What does it cost?',
    options: [...amounts.map((amount) => amountOption(session.book.currency, amount)), ...more],
    numeric: true,
  });
  const given = readCost(answer);
  if (given.is === 'whole') return given.amount;
  if (more.some(({ value }) => value === answer) || answer.includes('cost_int')) return answer;
  throw new RowProblem(`The answer “${answer}” is not a cost for this row.`);
}

/** The amount of a cell such as `5 gc`. A unit that is not the site's is asked about once. */
function amountWithUnit({ book, questions }: ImportSession, cell: string): number | undefined {
  const { amount, unit } = readWithUnit(cell) ?? {};
  if (amount === undefined || questions.answers.get(`cost:${cell}`) !== undefined) return undefined;
  const { name, sign } = book.currency;
  const singular = (word = '') => word.toLowerCase().replace(/s$/, '');
  if ([name, sign].map(singular).includes(singular(unit))) return amount;
  const isThousands = unit === 'k';
  const options = [
    ...(isThousands ? [{ value: 'thousands', label: `No, they are thousands of ${name}` }] : []),
    { value: 'yes', label: `Yes, they are ${name}` },
    { value: 'no', label: 'No, ask about each' },
  ];
  const text = `Are amounts in “${unit}” prices, as they stand?`;
  const suggested = OTHER_UNIT.test(unit ?? '') ? undefined : options[0]?.value;
  const answer = questions.ask({ id: `unit:${unit}`, text, options, suggested });
  if (requireOption(options, answer) === 'no') return undefined;
  return answer === 'yes' ? amount : amount * 1000;
}

interface CostPlace {
  role: string;
  field: Field;
  /** Undefined for a new row. */
  stored: unknown;
  takesExpression: boolean;
  /** The row gives a cost expression, and so needs no cost. */
  hasExpression?: boolean;
  /** Whether a dash says that only equipment lists price it. */
  mayBeListsOnly: boolean;
}

/** The fields that a cost cell sets. Nothing becomes 0 unless the sheet or the user says 0. */
export function costValues(
  session: ImportSession,
  cell: string,
  place: CostPlace,
): Record<string, unknown> {
  const { role, field, stored, takesExpression } = place;
  const read = readCost(cell);
  if (read.is === 'whole') return { [role]: read.amount };

  const amount = read.is === 'unclear' ? amountWithUnit(session, cell) : undefined;
  if (amount !== undefined) return { [role]: amount };

  const { currency } = session.book;
  const isOverride = field.schema.safeParse(null).success;
  if (isOverride) {
    const usual = read.is === 'blank' || read.is === 'tick';
    const answer = usual ? USUAL.value : ask(session, cell, read, [USUAL]);
    return { [role]: answer === USUAL.value ? null : answer };
  }
  if (place.hasExpression && (read.is === 'blank' || read.is === 'dash')) return {};
  if (read.is === 'blank' && stored !== undefined) {
    session.note(`The cost is blank, so it stays ${currency.display(stored as string | number)}.`);
    return {};
  }
  if (field.kind === 'costText') {
    const asText = {
      value: AS_TEXT,
      label: `Keep it as text, which counts as ${currency.format(0)}`,
    };
    const answer = read.is === 'unclear' ? ask(session, cell, read, [asText]) : AS_TEXT;
    return { [role]: answer === AS_TEXT ? cell : answer };
  }
  const free = amountOption(currency, 0);
  if (
    read.is === 'dash' &&
    place.mayBeListsOnly &&
    session.questions.answers.get(`cost:${cell}`) === undefined
  ) {
    const text =
      'Only equipment lists price some profiles or accessories. What do they cost off a list?';
    session.guess({
      id: `cost:${cell}`,
      text,
      options: [free],
      assumed: free.value,
      numeric: true,
      isStopgap: true,
    });
    return { [role]: 0 };
  }
  const offersExpression = takesExpression && read.is === 'percentage';
  const offers = read.is === 'unclear' ? [] : [free];
  const answer = ask(
    session,
    cell,
    read,
    offersExpression ? expressionsFor(currency, read.percent) : offers,
  );
  return offersExpression && typeof answer === 'string'
    ? { [role]: stored ?? 0, costExpression: answer }
    : { [role]: answer };
}
