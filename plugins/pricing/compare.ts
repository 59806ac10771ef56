import type { Line, LineSubject } from './line.js';

/** As much of a line as comparing needs. */
export interface Amounts extends LineSubject, Pick<Line, 'amount' | 'tier'> {
  readonly lines: readonly Amounts[];
}

/** A line whose amount differs. One side is null if it exists only on the other. */
export interface PriceMove<Node extends Amounts = Line> {
  /** The lines above it, the fighter first. */
  readonly within: readonly Node[];
  readonly before: Node | null;
  readonly after: Node | null;
}

const isSum = ({ tier }: Amounts) => tier === 'sum' || tier === 'ladder';

/** The smallest lines that account for the difference: their deltas add up to the whole of it. */
export function movesBetween<Node extends Amounts>(
  linesBefore: readonly Node[],
  linesAfter: readonly Node[],
  within: readonly Node[] = [],
  moves: PriceMove<Node>[] = [],
): PriceMove<Node>[] {
  const unmatched = [...linesBefore];
  for (const after of linesAfter) {
    const index = unmatched.findIndex(({ kind, key }) => key === after.key && kind === after.kind);
    const before = index < 0 ? null : (unmatched.splice(index, 1)[0] ?? null);
    if (before && isSum(before) && isSum(after)) {
      movesBetween(before.lines as Node[], after.lines as Node[], [...within, after], moves);
    } else if ((before?.amount ?? 0) !== after.amount) {
      moves.push({ within, before, after });
    }
  }
  for (const before of unmatched) {
    if (before.amount !== 0) moves.push({ within, before, after: null });
  }
  return moves;
}
