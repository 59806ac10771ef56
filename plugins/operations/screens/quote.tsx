import type { ReactNode } from 'react';
import { Messages, Notice, type ApiError, type Load } from '../../../admin/screens/index.js';
import { ChangedNotes, Delta } from '../../support/screens/index.js';
import { currency } from '../../pricing/screens/index.js';
import type { NoteChanges, Totals } from '../../rosters/index.js';
import type { StepResult } from '../runner.js';
import './quote.css';

export interface BatchAnswer extends NoteChanges {
  results: [StepResult];
  roster: Leg['roster'];
}

const LABELS = [
  ['rating', 'Rating'],
  ['stash', 'Stash'],
  ['credits', currency.label],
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
    <>
      {data && <ChangedNotes {...data} />}
      <EffectBox busy={loading}>
        {data && <Effect {...data.results[0]} roster={data.roster} />}
      </EffectBox>
    </>
  );
}

export function EffectBox({ busy, children }: { busy?: boolean; children?: ReactNode }) {
  return (
    <div className="quote" role="status" aria-label="Effect" aria-busy={busy}>
      {children ?? <p className="muted">The effect on the roster shows here.</p>}
    </div>
  );
}

/** What something does to one roster. `roster` is as it would be afterwards. */
export interface Leg extends Pick<StepResult, 'summary' | 'delta'> {
  roster: Totals & { name: string };
}

/** The same, and with a ransom or a sale, what it does to the other roster. */
export function EffectOnBoth({ counterpart, ...own }: Leg & { counterpart?: Leg }) {
  if (!counterpart) return <Effect {...own} />;
  return [own, counterpart].map((leg, index) => (
    <section key={index} className="quote-leg" aria-label={leg.roster.name}>
      <h3>{leg.roster.name}</h3>
      <Effect {...leg} />
    </section>
  ));
}

function Effect({ delta, summary, roster }: Leg) {
  const moved = LABELS.filter(([total]) => delta[total] !== 0);
  return (
    <>
      {moved.length === 0 && <p>The totals stay as they are.</p>}
      {moved.map(([total, label]) => (
        <p key={total} className="quote-total">
          <strong>{label}</strong>{' '}
          <span className="numeric">
            {currency.format(roster[total] - delta[total])} → {currency.format(roster[total])}
          </span>{' '}
          <Delta of={delta[total]} />
        </p>
      ))}
      <p className="muted small">The ledger will say: {summary}.</p>
    </>
  );
}
