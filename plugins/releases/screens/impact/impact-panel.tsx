import { useState } from 'react';
import { counted, ErrorNotice, Figure, Notice } from '../../../../admin/screens/index.js';
import { ProgressBar, useLoad } from '../../../../admin/screens/index.js';
import type { Impact, Preview } from '../../impact/schema.js';
import { ComparisonDialog } from './comparison.js';
import { Histogram } from './histogram.js';
import { Causes, Houses, Movers, signed } from './tables.js';
import './impact.css';

const POLL_MS = 400;
const FLAGS_SHOWN = 5;

export const whileRunning = ({ status }: Preview) => (status === 'running' ? POLL_MS : undefined);

interface Props {
  preview: Preview;
  /** Only the headline, the flags and the first movers, for a narrow column. */
  compact?: boolean;
}

/** What some changes do to rosters. It follows a preview that is still running. */
export function ImpactPanel({ preview: first, compact }: Props) {
  const isRunning = first.status === 'running';
  const followed = useLoad<Preview>(isRunning ? first.path : null, { pollMs: whileRunning });
  if (followed.error) return <ErrorNotice error={followed.error} />;
  return <PreviewState preview={followed.data ?? first} compact={compact} />;
}

export function PreviewState({ preview, compact }: Props) {
  if (preview.status === 'ready') return <Findings {...preview} compact={compact} />;
  if (preview.status === 'blocked') {
    return (
      <Notice tone="warning" title="The effect on rosters cannot be worked out.">
        {preview.reason}
      </Notice>
    );
  }
  const { done, total } = preview;
  const label =
    done === 0
      ? `Waiting to price ${counted(total, 'roster')}…`
      : `Priced ${done.toLocaleString('en')} of ${counted(total, 'roster')}`;
  return <ProgressBar label={label} done={done || undefined} total={total} />;
}

function Findings(props: { impact: Impact; compact?: boolean } & Pick<Preview, 'path' | 'basis'>) {
  const { impact, compact, path, basis } = props;
  const [compared, compare] = useState<string | null>();
  const isHistory = basis === 'ledger';
  const movers = (
    <Movers impact={impact} compact={compact} onCompare={isHistory ? undefined : compare} />
  );
  return (
    <div className={compact ? 'impact compact stack' : 'impact stack'}>
      {!isHistory && <Flags impact={impact} />}
      {impact.rosters === 0 ? (
        <p className="impact-none">No roster {isHistory ? 'has moved' : 'would move'}.</p>
      ) : (
        <>
          <Headline impact={impact} isHistory={isHistory} compact={compact} />
          {compact ? (
            movers
          ) : (
            <div className="impact-parts">
              <div className="stack">
                <Histogram bins={impact.histogram} />
                <Houses impact={impact} />
              </div>
              <div className="stack">
                {movers}
                <Causes impact={impact} />
              </div>
            </div>
          )}
        </>
      )}
      {basis === 'draft' && <p className="muted small">On top of what your draft already does.</p>}
      {!isHistory && (
        <button type="button" className="link-button small" onClick={() => compare(null)}>
          Compare any roster, before and after
        </button>
      )}
      {compared !== undefined && (
        <ComparisonDialog
          path={path}
          roster={compared}
          onChoose={compare}
          onClose={() => compare(undefined)}
        />
      )}
    </div>
  );
}

function Headline(props: { impact: Impact; isHistory: boolean; compact?: boolean }) {
  const { rosters, rising, falling, total, items } = props.impact;
  const directions = [
    rising > 0 && `${rising.toLocaleString('en')} up`,
    falling > 0 && `${falling.toLocaleString('en')} down`,
  ];
  const parts = `rating ${signed(total.rating)}, stash ${signed(total.stash)}`;
  const [first] = items;
  const net = total.rating + total.stash;
  return (
    <div className="figures">
      <Figure
        label={props.isHistory ? 'Rosters moved' : 'Rosters that move'}
        note={directions.filter(Boolean).join(', ')}
      >
        {rosters.toLocaleString('en')}
      </Figure>
      <Figure label="In total" note={props.compact || total.stash === 0 ? undefined : parts}>
        {signed(net)}
      </Figure>
      {!props.compact && first && (
        <>
          <Figure label="On average">{signed(Math.round((net / rosters) * 10) / 10)}</Figure>
          <Figure label="Biggest move" note={first.name}>
            {signed(
              first.after.rating + first.after.stash - first.before.rating - first.before.stash,
            )}
          </Figure>
        </>
      )}
    </div>
  );
}

function Flags({ impact: { flagged, flags } }: { impact: Impact }) {
  if (flagged === 0) return null;
  const shown = flags.slice(0, FLAGS_SHOWN);
  return (
    <Notice tone="warning" title={`${counted(flagged, 'change looks', 'changes look')} unusual.`}>
      <ul className="bullets">
        {shown.map(({ section, key, title, message }) => (
          <li key={`${section}/${key}`}>
            {title} · {message}
          </li>
        ))}
        {flagged > shown.length && (
          <li>and {(flagged - shown.length).toLocaleString('en')} more</li>
        )}
      </ul>
    </Notice>
  );
}
