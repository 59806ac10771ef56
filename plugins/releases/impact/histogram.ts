import { groupBy } from '../../../server/collections.js';
import type { Impact } from './schema.js';

const MOST_BINS = 12;

/** Bin 1 runs from 1 to `width` and bin -1 mirrors it, so that no bin mixes rises with falls. */
const binOf = (amount: number, width: number) =>
  Math.sign(amount) * Math.ceil(Math.abs(amount) / width);

function widthFor(least: number, most: number): number {
  for (let power = 1; ; power *= 10) {
    const width = [power, 2 * power, 5 * power].find(
      (candidate) => binOf(most, candidate) - binOf(least, candidate) < MOST_BINS,
    );
    if (width) return width;
  }
}

/** Bins of one round width, from the least amount to the most, the empty ones included. */
export function histogramOf(amounts: readonly number[]): Impact['histogram'] {
  const sorted = amounts.toSorted((one, other) => one - other);
  const [least, most] = [sorted[0], sorted.at(-1)];
  if (least === undefined || most === undefined) return [];
  // Prices mostly move in fives, and a bin for each amount then reads better than ranges.
  const unit = sorted.every((amount) => amount % 5 === 0) ? 5 : 1;
  const width = Math.max(unit, widthFor(least, most));
  const bins = groupBy(sorted, (amount) => binOf(amount, width));

  const first = binOf(least, width);
  return Array.from({ length: binOf(most, width) - first + 1 }, (_, index) => {
    const bin = first + index;
    const far = bin * width;
    const near = far - Math.sign(bin) * (width - unit);
    const rosters = bins.get(bin)?.length ?? 0;
    return { from: Math.min(near, far), to: Math.max(near, far), rosters };
  });
}
