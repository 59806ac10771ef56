import { useState } from 'react';
import type { Preview } from '../../impact/schema.js';
import { ComparisonDialog } from './comparison.js';
import { Histogram } from './histogram.js';
import { Causes, Houses, Movers } from './tables.js';
import './impact.css';

interface Props {
  preview: Extract<Preview, { status: 'ready' }>;
  compact?: boolean;
}

/** Which rosters change, by how much and why, with a link to compare any roster before and after. */
export function ImpactDetails({ preview: { impact, basis, path }, compact }: Props) {
  const [compared, compare] = useState<string | null>();
  const onCompare = basis === 'ledger' ? undefined : compare;
  return (
    <div className="impact stack">
      {impact.rosters > 0 && (
        <div className="impact-parts">
          {!compact && <Histogram bins={impact.histogram} />}
          <Movers {...{ impact, compact, onCompare }} />
          {!compact && <Houses impact={impact} />}
          {!compact && <Causes impact={impact} />}
        </div>
      )}
      {onCompare && (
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
