import type { FighterLine, Line, PricedRoster } from '../../pricing/index.js';

/** A priced line as a receipt shows it. */
export interface ReceiptRow {
  /** Unique in its receipt, and the same in another pricing of the same roster. */
  id: string;
  line: Line;
  /** The lines above it, the fighter first. */
  within: readonly Line[];
  /** The line whose explanation it gives. A plain sum needs none. */
  reason?: Line;
  rows: ReceiptRow[];
}

function rowOf(line: Line, within: readonly Line[]): ReceiptRow {
  const trail = [...within, line];
  const id = JSON.stringify(trail.map(({ kind, key }) => [kind, key]));
  const [first] = line.lines;
  const isSum = line.tier === 'sum';
  // Equipment without parts would only repeat itself beneath its own name.
  if (line.lines.length === 1 && first?.name === line.name && line.kind !== 'fighter') {
    if (isSum || line.tier === 'ladder') return { id, line, within, reason: first, rows: [] };
  }
  const rows = line.lines.map((part) => rowOf(part, trail));
  return { id, line, within, reason: isSum ? undefined : line, rows };
}

/** A stash is not a fighter, so its base cost of 0 is left out. */
function stashRow(stash: FighterLine): ReceiptRow {
  const row = rowOf(stash, []);
  return { ...row, rows: row.rows.filter(({ line }) => line.kind !== 'base' || line.amount !== 0) };
}

export function partsOf({ fighters }: PricedRoster) {
  const countingIn = (total: FighterLine['countsIn']) =>
    fighters.filter(({ countsIn }) => countsIn === total);
  return {
    counted: countingIn('rating').map((line) => rowOf(line, [])),
    stash: countingIn('stash').map(stashRow),
    archived: countingIn(null).map((line) => rowOf(line, [])),
  };
}

export function everyRow(rows: readonly ReceiptRow[]): ReceiptRow[] {
  return rows.flatMap((row) => [row, ...everyRow(row.rows)]);
}
