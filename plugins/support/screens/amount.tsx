import { currency } from '../../pricing/screens/index.js';
import './amount.css';

export function Amount({ of }: { of: number }) {
  return <span className="numeric">{currency.format(of)}</span>;
}

/** A change of price. Dearer is neither good nor bad, so it is not drawn in green or red. */
export function Delta({ of }: { of: number }) {
  const tone = of > 0 ? 'warning' : of < 0 ? 'info' : 'neutral';
  return (
    <span className={`delta numeric tone-${tone}`}>{currency.format(of, { sign: true })}</span>
  );
}
