import { counted, type Problem, pacer } from '../../../server/index.js';
import type { Grid } from '../files/document.js';
import { amountIn } from '../sheets/cost-cell.js';
import type { Account } from './account.js';
import type { Omission, Unused } from './fates.js';

const MAX_SPANS = 8;
/** Enough cells of a column to tell whether it holds prices. */
const MAX_EXAMINED = 500;

/** The cells of a sheet that were left out for one reason. */
interface Group {
  count: number;
  /** Runs of rows, from the first to the last. */
  spans: [number, number][];
  amounts: number[];
}

function rowsText(spans: Group['spans']): string {
  const listed = spans
    .slice(0, MAX_SPANS)
    .map(([first, last]) => (first === last ? `${first}` : `${first} to ${last}`))
    .join(', ');
  const more = spans.length > MAX_SPANS ? ' and others' : '';
  return `${/^\d+$/.test(listed) ? 'row' : 'rows'} ${listed}${more}`;
}

function looksLikePrices({ isColumn }: Unused, { count, amounts }: Group): boolean {
  if (!isColumn) return amounts.length > 0;
  const numbersRows = amounts.length > 1 && amounts.every((amount, at) => amount === at + 1);
  return !numbersRows && amounts.length * 3 >= Math.min(count, MAX_EXAMINED);
}

async function unusedCells(account: Account, grid: Grid): Promise<Omission[]> {
  const groups = new Map<Unused, Group>();
  const pace = pacer();
  for (const { number, cells } of grid.rows) {
    for (const [column, cell] of cells.entries()) {
      const fate = cell ? account.fateOf(grid, number, column) : undefined;
      if (fate?.is !== 'left out') continue;
      const group = groups.get(fate) ?? { count: 0, spans: [], amounts: [] };
      groups.set(fate, group);
      group.count += 1;
      const span = group.spans.at(-1);
      if (span && number <= span[1] + 1) span[1] = number;
      else group.spans.push([number, number]);
      const isExamined = fate.isColumn ? group.count <= MAX_EXAMINED : group.amounts.length === 0;
      const amount = isExamined ? amountIn(cell) : undefined;
      if (amount !== undefined) group.amounts.push(amount);
    }
    await pace();
  }
  return [...groups].map(([fate, group]) => {
    const hasPrices = fate.warns === undefined && looksLikePrices(fate, group);
    return {
      place: `${grid.name}, ${rowsText(group.spans)}`,
      what: fate.what,
      reason: hasPrices ? `${fate.reason} It holds numbers that could be prices.` : fate.reason,
      count: group.count,
      warns: fate.warns ?? hasPrices,
    };
  });
}

const warningOf = ({ place, what, reason }: Omission, times = ''): Problem => ({
  path: place,
  message: `${what} was skipped${times}. ${reason}`,
});

/** The one check after reading: whatever the files hold and the import does not use is reported. */
export async function checkAccount(account: Account, grids: readonly Grid[]) {
  const ofCells: Omission[][] = [];
  for (const grid of grids) ofCells.push(await unusedCells(account, grid));
  const [cells, { skipped }] = [ofCells.flat(), account];
  const times = ({ count }: Omission) =>
    count > 1 ? ` (${counted(count, 'entry', 'entries')})` : '';
  return {
    omissions: [...cells, ...skipped],
    warnings: [
      ...cells.filter(({ warns }) => warns).map((omission) => warningOf(omission)),
      ...skipped.filter(({ warns }) => warns).map((entry) => warningOf(entry, times(entry))),
    ],
  };
}
