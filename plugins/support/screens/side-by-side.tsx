import type { ReactNode } from 'react';
import { counted, Notice, type Sent } from '../../../admin/screens/index.js';
import type { Line } from '../../pricing/index.js';
import { StatusBadge } from '../../state-machine/screens/index.js';
import type { Comparison } from '../comparison.js';
import type { PastBreakdown } from '../past.js';
import { Delta } from './amount.js';
import { LedgerLines } from './ledger-lines.js';
import { Receipt } from './receipt.js';
import './side-by-side.css';

/** More than these would push the receipts out of sight, so the list starts closed. */
const LINES_SHOWN_AT_ONCE = 8;

type Side = Sent<PastBreakdown>;

const hasLines = ({ past }: Side) => past?.complete ?? true;

interface Props {
  comparison: Sent<Comparison>;
  /** Says which moment a side is, beside "Before" or "After". */
  caption?: (side: Side) => ReactNode;
}

/** Two receipts of one roster, beneath the lines that differ. */
export function SideBySide({ comparison: { before, after, lines }, caption }: Props) {
  const move = after.wealth - before.wealth;
  return (
    <>
      {lines.length > 0 && (
        <details className="comparison-lines" open={lines.length <= LINES_SHOWN_AT_ONCE}>
          <summary>{counted(lines.length, 'line differs', 'lines differ')}</summary>
          <LedgerLines label="Lines that differ" lines={lines} />
        </details>
      )}
      <div className="comparison-sides">
        <section aria-label="Before">
          <h2>Before</h2>
          {caption && <p className="muted">{caption(before)}</p>}
          <KnownReceipt roster={before} comparedWith={after} />
        </section>
        <section aria-label="After">
          <h2>
            After{' '}
            {move === 0 ? <span className="muted">(wealth is the same)</span> : <Delta of={move} />}
          </h2>
          {caption && <p className="muted">{caption(after)}</p>}
          <KnownReceipt roster={after} comparedWith={before} />
        </section>
      </div>
    </>
  );
}

/** A receipt, or for a moment of which only the totals were kept, those. */
export function KnownReceipt({ roster, comparedWith }: { roster: Side; comparedWith?: Side }) {
  function badge({ kind, key }: Line) {
    const state = kind === 'fighter' && roster.fighters.find((one) => one.key === key)?.state;
    return state && state !== 'active' && <StatusBadge model="Fighter" status={state} />;
  }

  if (hasLines(roster)) {
    const other = comparedWith && hasLines(comparedWith) ? comparedWith : undefined;
    return <Receipt roster={roster} comparedWith={other} badge={badge} />;
  }
  return (
    <div className="stack">
      <Receipt roster={roster} comparedWith={comparedWith} totalsOnly />
      <Notice>{roster.past?.note}</Notice>
    </div>
  );
}
