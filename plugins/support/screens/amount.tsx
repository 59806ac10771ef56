import { formatCost } from '../../pricing/index.js';
import './amount.css';

export function Amount({ of }: { of: number }) {
  return <span className="numeric">{formatCost(of)}</span>;
}

/** A change of price. Dearer is neither good nor bad, so it is not drawn in green or red. */
export function Delta({ of }: { of: number }) {
  const tone = of > 0 ? 'warning' : of < 0 ? 'info' : 'neutral';
  return <span className={`delta numeric tone-${tone}`}>{formatCost(of, { sign: true })}</span>;
}
