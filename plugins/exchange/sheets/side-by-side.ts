import type { Sections } from '../../content/index.js';
import { startsTable } from './header-rows.js';
import { endsInStatus, hasDigits, isLone, type TableRow } from './table.js';
import { isCostWord, isKnownHeader, NAME_WORDS, wordOf } from './vocabulary.js';

/** Where the table after the one at `start` begins, if the header has another. */
function nextStart(sections: Sections, cells: readonly string[], start: number) {
  const words = cells.map(wordOf);
  const after = (from: number, test: (at: number) => unknown) =>
    cells.findIndex((_, at) => at > from && test(at));
  const isName = (at: number) => NAME_WORDS.includes(words[at] ?? '');
  const isUnknown = (at: number) => cells[at] && !isKnownHeader(sections, cells[at]);
  const first = after(start - 1, (at) => cells[at]);
  const cost = after(start - 1, (at) => isCostWord(cells[at] ?? ''));
  if (cost < 0) {
    const again = after(first + 1, (at) => isName(at) && words[at] === words[first]);
    return again > 0 && !cells[again - 1] && cells[again + 1] ? again : undefined;
  }
  const nextCost = after(cost, (at) => isCostWord(cells[at] ?? ''));
  const mirrored = nextCost - (cost - first);
  const isMirrored =
    words[nextCost] === words[cost] &&
    ((isName(first) && isName(mirrored)) || (isUnknown(first) && isUnknown(mirrored)));
  const next = [
    after(cost, (at) => cells[at] && !cells[at - 1]),
    after(cost, (at) => words[at] === words[first]),
    isMirrored ? mirrored : -1,
  ].find((at) => at > cost && (at < nextCost || (at === nextCost && cost === first)));
  return next !== undefined && cells[next + 1] ? next : undefined;
}

/** The column that each table starts at, if this row heads several. */
function startsIn(sections: Sections, row: TableRow): number[] | undefined {
  if (row.cells.length < 4 || hasDigits(row) || isLone(row) || endsInStatus(row)) return undefined;
  const starts = [0];
  for (let at = nextStart(sections, row.cells, 0); at; at = nextStart(sections, row.cells, at)) {
    starts.push(at);
  }
  return starts.length > 1 ? starts : undefined;
}

function slice(row: TableRow, from: number, to = Infinity): TableRow {
  const indents = Object.entries(row.indents ?? {}).map(([at, by]) => [+at - from, by] as const);
  return {
    ...row,
    offset: from,
    cells: row.cells.slice(from, to),
    indents: Object.fromEntries(indents),
    spans: row.spans?.map((span) => ({ ...span, column: span.column - from })),
    joins: row.joins?.map((part) => slice(part, from, to)),
  };
}

/** The rows, with tables that stand side by side put one below the other. */
export function stackTables(sections: Sections, rows: readonly TableRow[]): readonly TableRow[] {
  if (rows[0]?.cells[0] === 'Key') return rows;
  const stacked: TableRow[] = [];
  let band: { starts: number[]; header: TableRow; rows: TableRow[] } | undefined;

  function close(): void {
    for (const [index, from] of band?.starts.entries() ?? []) {
      for (const row of band?.rows ?? []) {
        const part = slice(row, from, band?.starts[index + 1]);
        if (part.cells.some(Boolean)) stacked.push(part);
      }
    }
    band = undefined;
  }

  /** A header that runs through the gap between the tables belongs to a wider one. */
  const crosses = (row: TableRow, { starts, header }: NonNullable<typeof band>) =>
    starts.some((at) => row.cells[at - 1] && !header.cells[at - 1]) && startsTable(sections, row);

  for (const row of rows) {
    const starts = startsIn(sections, row);
    if (starts) {
      const before = band?.rows ?? stacked;
      const above = before.at(-1);
      const parts = above ? starts.map((from, at) => slice(above, from, starts[at + 1])) : [];
      const titles =
        above && !above.is && !isLone(above) && parts.every(isLone) ? before.splice(-1) : [];
      close();
      band = { starts, header: row, rows: titles };
    } else if (band && (row.is ?? crosses(row, band))) close();
    (band?.rows ?? stacked).push(row);
  }
  close();
  return stacked;
}
