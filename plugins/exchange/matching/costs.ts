import type { Field } from '../../content/index.js';
import { costDisplay, formatCost } from '../../pricing/index.js';
import { readCost, type CostCell } from '../sheets/cost-cell.js';
import type { Option } from '../views.js';
import { RowProblem } from './questions.js';
import type { ImportSession } from './session.js';

const AS_TEXT = { value: 'text', label: 'Keep it as text, which counts as 0¢' };
const USUAL = { value: 'usual', label: 'The usual price' };
const FREE = { value: '0', label: formatCost(0) };

/** The ways to round a share of the weapon's cost. */
function expressionsFor(percent: number): Option[] {
  const share = `cost_int * ${percent} / 100`;
  return [
    { value: `ceil(${share} / 5) * 5`, label: `${percent}% of the weapon, rounded up to 5¢` },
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
    options: [
      ...amounts.map((amount) => ({ value: String(amount), label: formatCost(amount) })),
      ...more,
    ],
    numeric: true,
  });
  const given = readCost(answer);
  if (given.is === 'whole') return given.amount;
  if (more.some(({ value }) => value === answer) || answer.includes('cost_int')) return answer;
  throw new RowProblem(`The answer “${answer}” is not a cost for this row.`);
}

interface CostPlace {
  role: string;
  field: Field;
  /** Undefined for a new row. */
  stored: unknown;
  takesExpression: boolean;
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

  const isOverride = field.schema.safeParse(null).success;
  if (isOverride) {
    const usual = read.is === 'blank' || read.is === 'tick';
    const answer = usual ? USUAL.value : ask(session, cell, read, [USUAL]);
    return { [role]: answer === USUAL.value ? null : answer };
  }
  if (read.is === 'blank' && stored !== undefined) {
    session.note(`The cost is blank, so it stays ${costDisplay(stored as string | number)}.`);
    return {};
  }
  if (field.kind === 'costText') {
    const answer = read.is === 'unclear' ? ask(session, cell, read, [AS_TEXT]) : AS_TEXT.value;
    return { [role]: answer === AS_TEXT.value ? cell : answer };
  }
  const offersExpression = takesExpression && read.is === 'percentage';
  const offers = read.is === 'unclear' ? [] : [FREE];
  const answer = ask(session, cell, read, offersExpression ? expressionsFor(read.percent) : offers);
  return offersExpression && typeof answer === 'string'
    ? { [role]: stored ?? 0, costExpression: answer }
    : { [role]: answer };
}
