import type { Batch, SourceRow } from '../sheets/batch.js';
import { amountIn, readCost } from '../sheets/cost-cell.js';
import { cleanName, partName } from '../sheets/names.js';
import { requireOption, RowProblem } from './questions.js';
import type { ImportSession } from './session.js';

const OPTIONS = [
  { value: 'extra', label: 'What is paid on top of the item' },
  { value: 'total', label: 'The whole price: store what it adds to the item' },
  { value: 'item', label: 'The whole price: store it as an item of its own' },
];

export const isVariant = (name = '') =>
  cleanName(name).startsWith('+') && partName(name) !== undefined;

const priceCells = ({ cells, prices = [] }: SourceRow) => [
  cells.cost ?? '',
  ...prices.map(([, cell]) => cell),
];

/** A price that is written `+10` says by itself that it is paid on top. */
export const hasBarePrice = (row: SourceRow) =>
  priceCells(row).some((cell) => !cell.startsWith('+') && amountIn(cell));

/** For each `+` row, whether it costs more than its item, as the whole price of a variant would. */
function dearerThanItems({ rows }: Batch, role: string): boolean[] {
  const found: boolean[] = [];
  let above: string[] = [];
  for (const row of rows) {
    const name = row.cells[role] ?? '';
    if (partName(name) === undefined) above = priceCells(row);
    else if (isVariant(name) && hasBarePrice(row)) {
      const isDearer = (cell: string, at: number) =>
        (amountIn(cell) ?? 0) > (amountIn(above[at] ?? '') ?? Infinity);
      found.push(priceCells(row).some(isDearer));
    }
  }
  return found;
}

/** Tells what the prices of a table's `+` rows mean. It is asked once for the whole sheet. */
export function variantMeaning(session: ImportSession, batch: Batch, role: string): () => string {
  const sheet = batch.sheet?.grid.name ?? batch.place;
  const dearer = dearerThanItems(batch, role);
  const hasLegend = batch.sheet?.grid.rows.some(({ cells }) => cells[0] === '+') === true;
  const question = {
    id: `plus:${sheet}`,
    text: `What is the price in a row that starts with “+”, in “${sheet}”?`,
    options: OPTIONS,
  };
  const suggested = dearer.every(Boolean) ? 'total' : 'extra';
  const isDoubtful = dearer.includes(true);
  // Printed lists price variants whole. A catalogue seldom does without a legend that says so.
  const mustAsk = hasLegend || (isDoubtful && batch.kind !== 'equipment');

  const answer = () => {
    if (mustAsk) return session.questions.ask({ ...question, suggested });
    const guess = { ...question, assumed: 'extra' };
    return isDoubtful ? session.guess({ ...guess, isStopgap: true }) : session.questions.ask(guess);
  };
  return () => requireOption(OPTIONS, answer());
}

/** The row with each whole price replaced by what it adds to the item's. */
export function lessItemPrice(row: SourceRow, item: SourceRow | undefined): SourceRow {
  const less = (cell: string, base = '') => {
    const [whole, ofItem] = [readCost(cell), readCost(base)];
    if (cell.startsWith('+') || ['blank', 'dash', 'tick'].includes(whole.is)) return cell;
    if (whole.is === 'whole' && ofItem.is === 'whole') return String(whole.amount - ofItem.amount);
    throw new RowProblem(
      'To work out what this adds, it and the item above must each cost one whole number.',
    );
  };
  const { cells, prices } = row;
  return {
    ...row,
    cells: { ...cells, cost: cells.cost && less(cells.cost, item?.cells.cost) },
    prices: prices?.map(([header, cell], at) => [header, less(cell, item?.prices?.[at]?.[1])]),
  };
}
