import { z } from 'zod';
import type { Rulebook } from '../content/index.js';
import { explainedLine } from '../facts/index.js';
import type { Line } from '../pricing/index.js';
import { countedMoves, difference, totalsSchema } from '../rosters/index.js';
import { ledgerLineSchema } from './history.js';
import { pastBreakdownSchema, type PastBreakdown } from './past.js';

export const comparisonSchema = z.object({
  before: pastBreakdownSchema,
  after: pastBreakdownSchema,
  delta: totalsSchema,
  lines: z
    .array(ledgerLineSchema)
    .describe('They add up to the move of rating and stash. None if a side has only its totals.'),
});

/** Two pricings of one roster, and the smallest lines that account for their difference. */
export function comparisonOf(book: Rulebook, before: PastBreakdown, after: PastBreakdown) {
  const hasLines = [before, after].every(({ past }) => past?.complete ?? true);
  const moves = hasLines ? countedMoves<Line>(before.fighters, after.fighters) : [];
  return {
    before,
    after,
    delta: difference(after, before),
    lines: moves.map((move) => explainedLine(move, book)),
  };
}

export type Comparison = ReturnType<typeof comparisonOf>;
