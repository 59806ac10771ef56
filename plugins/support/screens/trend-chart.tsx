import { useState, type PointerEvent } from 'react';
import { LocalTime } from '../../../admin/screens/index.js';
import { currency } from '../../pricing/screens/index.js';
import type { TrendPoint } from '../trend.js';

const SERIES = [
  ['rating', 'Rating'],
  ['wealth', 'Wealth'],
] as const;
const DAY_MS = 86_400_000;

/** About five round amounts, from 0 or below to the highest or above. */
function ticksFor(amounts: number[]): number[] {
  const [low, high] = [Math.min(0, ...amounts), Math.max(10, ...amounts)];
  const rough = (high - low) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.ceil(high / step) - first + 1 }, (_, at) => (first + at) * step);
}

/** Rating and wealth as steps, from the first entry until now. Places are in percent of the plot. */
export function TrendChart({ points }: { points: TrendPoint[] }) {
  const [pointed, setPointed] = useState<TrendPoint>();
  const [openedAt] = useState(Date.now);
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last) return null;
  const shown = pointed ?? last;

  const end = Math.max(openedAt, last.time + 1);
  const x = (time: number) => ((time - first.time) / (end - first.time)) * 100;
  const ticks = ticksFor(points.flatMap(({ rating, wealth }) => [rating, wealth]));
  const [bottom, top] = [Math.min(...ticks), Math.max(...ticks)];
  const y = (amount: number) => ((top - amount) / (top - bottom)) * 100;
  const steps = (series: 'rating' | 'wealth') =>
    `M0 ${y(first[series])} ${points.map((at) => `H${x(at.time)} V${y(at[series])}`).join(' ')} H100`;

  const start = new Date(first.time).toLocaleString(
    undefined,
    end - first.time < DAY_MS ? { timeStyle: 'short' } : { dateStyle: 'medium' },
  );
  const inWords = SERIES.map(
    ([series, label]) =>
      `${label} went from ${currency.format(first[series])} to ${currency.format(last[series])}.`,
  );

  function point({ clientX, currentTarget }: PointerEvent) {
    const { left, width } = currentTarget.getBoundingClientRect();
    setPointed(points.findLast(({ time }) => x(time) <= ((clientX - left) / width) * 100));
  }

  return (
    <figure className="trend">
      <figcaption className="row small">
        {SERIES.map(([series, label]) => (
          <span key={series} className={`trend-${series}`}>
            {label} <strong>{currency.format(shown[series])}</strong>
          </span>
        ))}
        <LocalTime value={shown.time} />
      </figcaption>
      <div className="trend-plot">
        <svg
          role="img"
          aria-label={`Since ${start}: ${inWords.join(' ')}`}
          onPointerMove={point}
          onPointerLeave={() => setPointed(undefined)}
        >
          {ticks.map((tick) => (
            <g key={tick}>
              <line x2="100%" y1={`${y(tick)}%`} y2={`${y(tick)}%`} />
              <text x={-10} y={`${y(tick)}%`} dy={4} textAnchor="end">
                {currency.format(tick)}
              </text>
            </g>
          ))}
          <text y="100%" dy={18}>
            {start}
          </text>
          <text x="100%" y="100%" dy={18} textAnchor="end">
            Now
          </text>
          <svg viewBox="0 0 100 100" preserveAspectRatio="none">
            <path className="trend-rating trend-area" d={`${steps('rating')} V${y(0)} H0`} />
            {SERIES.map(([series]) => (
              <path key={series} className={`trend-${series}`} d={steps(series)} />
            ))}
          </svg>
          {SERIES.map(([series]) => (
            <circle
              key={series}
              className={`trend-${series}`}
              cx={`${x(shown.time)}%`}
              cy={`${y(shown[series])}%`}
              r={4}
            />
          ))}
        </svg>
      </div>
    </figure>
  );
}
