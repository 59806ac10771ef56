import { Messages, Notice, type ApiError, type Load } from '../../../admin/screens/index.js';
import { Delta } from '../../support/screens/index.js';
import { formatCost } from '../../pricing/index.js';
import type { Totals } from '../../rosters/index.js';
import type { StepResult } from '../runner.js';
import './quote.css';

export interface BatchAnswer {
  results: [StepResult];
  roster: Totals;
}

const LABELS = [
  ['rating', 'Rating'],
  ['stash', 'Stash'],
  ['credits', 'Credits'],
] as const;

interface Props {
  load: Load<BatchAnswer>;
  /** What the form already shows, having been sent. */
  refused?: ApiError;
}

/** What an operation would do. A form that is not filled in yet is no cause for a warning. */
export function Quote({ load: { data, error, loading }, refused }: Props) {
  if (error && error.status !== 422 && error.message !== refused?.message) {
    return (
      <Notice tone="warning">
        <Messages of={error.problems.length > 0 ? error.problems : [error]} />
      </Notice>
    );
  }
  return (
    <div className="quote" role="status" aria-label="Effect" aria-busy={loading}>
      {data ? <Effect {...data} /> : <p className="muted">The effect on the roster shows here.</p>}
    </div>
  );
}

function Effect({ results: [{ delta, summary }], roster }: BatchAnswer) {
  const moved = LABELS.filter(([total]) => delta[total] !== 0);
  return (
    <>
      {moved.length === 0 && <p>The totals stay as they are.</p>}
      {moved.map(([total, label]) => (
        <p key={total} className="quote-total">
          <strong>{label}</strong>{' '}
          <span className="numeric">
            {formatCost(roster[total] - delta[total])} → {formatCost(roster[total])}
          </span>{' '}
          <Delta of={delta[total]} />
        </p>
      ))}
      <p className="muted small">The ledger will say: {summary}.</p>
    </>
  );
}
