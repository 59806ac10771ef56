import type { NameIndex } from '../matching/name-index.js';
import { amountIn } from './cost-cell.js';
import { cleanName } from './names.js';
import { endsInStatus, type TableRow } from './table.js';

const TOTAL = /^((grand |sub[ -]?)?totals?|sum)( (cost|price|credits))?:?$/i;
/** "Total pistols" may be a sum, and "Total Recall Rig" an item. Its amount tells. */
const PERHAPS_TOTAL = /^(sub[ -]?)?total\b|\b(sub[ -]?)?total:?$/i;

/** The rows that add up others. */
export function totalRows(
  names: NameIndex,
  rows: readonly TableRow[],
  roles: readonly string[],
): Set<TableRow> {
  const totals = new Set<TableRow>();
  if (roles.includes('key')) return totals;
  const costs = roles.findIndex((role) => ['cost', 'baseCost', 'prices'].includes(role));
  const amountOf = ({ cells }: TableRow) => amountIn(cells[costs] ?? '');
  const isStored = (name: string) =>
    (['equipment', 'accessories', 'fighterTypes'] as const).some(
      (section) => names.named(section, name).length > 0,
    );

  /** Whether the row's amount is that of some rows right above it. */
  function addsUp(row: TableRow, index: number): boolean {
    const wanted = amountOf(row) ?? -1;
    let sum = 0;
    for (let at = index - 1; at >= 0 && sum < wanted; at -= 1) {
      const above = rows[at];
      if (above && !totals.has(above)) sum += amountOf(above) ?? 0;
    }
    return sum > 0 && sum === wanted;
  }

  for (const [index, row] of rows.entries()) {
    const first = row.cells.find(Boolean) ?? '';
    const name = row.cells[roles.indexOf('name')] ?? '';
    const written = [name, first].find((cell) => /total|sum/i.test(cell));
    const label = written && cleanName(written);
    if (!label || index === 0 || endsInStatus(row) || isStored(label)) continue;
    if (TOTAL.test(label) || (PERHAPS_TOTAL.test(label) && addsUp(row, index))) totals.add(row);
  }
  return totals;
}
