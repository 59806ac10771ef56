import type { Sections } from '../../content/index.js';
import { spanAt } from '../files/grid.js';
import { isWeaponStat } from './stat-headers.js';
import { endsInStatus, hasDigits, type TableRow } from './table.js';
import { isCostWord, isKnownHeader } from './vocabulary.js';

const SHORT = /^(s|sh|short)\.?$/i;
const LONG = /^(l|lg|long)\.?$/i;

/** By column, what a pair of short and long stands under: `Range` is written once for both. */
function groupsOver(upper: TableRow, lower: TableRow): Map<number, string> {
  const groups = new Map<number, string>();
  for (const [at, cell] of lower.cells.entries()) {
    if (!SHORT.test(cell) || !LONG.test(lower.cells[at + 1] ?? '')) continue;
    const group = upper.cells.slice(at, at + 2).find(Boolean);
    if (group && isWeaponStat(`${group} ${cell}`)) groups.set(at, group).set(at + 1, group);
  }
  return groups;
}

/** One header is merged down both rows, and another across several of the lower row's. */
function isMergedHeader(sections: Sections, { spans = [], cells, number }: TableRow): boolean {
  const own = spans.filter(({ row }) => row === number);
  return (
    own.some(({ columns }) => columns > 1) &&
    own.some(({ rows, column }) => rows === 2 && isKnownHeader(sections, cells[column] ?? ''))
  );
}

function joined(sections: Sections, upper: TableRow, lower: TableRow): TableRow | undefined {
  if (lower.is ?? upper.is === 'heading') return undefined;
  const groups = groupsOver(upper, lower);
  if (groups.size === 0 && !(upper.spans && isMergedHeader(sections, upper))) return undefined;
  if (hasDigits(upper) || hasDigits(lower) || endsInStatus(lower)) return undefined;

  const length = Math.max(upper.cells.length, lower.cells.length);
  const cells = Array.from({ length }, (_, at) => {
    const [top = '', low = ''] = [upper.cells[at], lower.cells[at]];
    if (groups.has(at)) return `${groups.get(at)} ${low}`;
    // A house over its fighter types gives "Scout (Saltmarch)", which is how a cell refers to one.
    const isOwner = (spanAt(upper, at)?.columns ?? 1) > 1 && !isCostWord(top) && low.length > 3;
    return isOwner && low !== top && !isKnownHeader(sections, low) ? `${low} (${top})` : low || top;
  });
  return { number: upper.number, is: upper.is, cells, joins: [upper, lower] };
}

/** The rows, with each header that takes two of them as one. */
export function joinTwoRowHeaders(sections: Sections, rows: readonly TableRow[]): TableRow[] {
  const result: TableRow[] = [];
  for (const row of rows) {
    const upper = result.at(-1);
    const header =
      upper?.number === row.number - 1 || upper?.is ? joined(sections, upper, row) : undefined;
    if (header) result.pop();
    result.push(header ?? row);
  }
  return result;
}
