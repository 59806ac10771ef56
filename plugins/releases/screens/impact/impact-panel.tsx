import { ErrorNotice, useLoad } from '../../../../admin/screens/index.js';
import type { Preview } from '../../impact/schema.js';
import { ImpactDetails } from './details.js';
import { ImpactSummary } from './summary.js';

const POLL_MS = 400;

export const whileRunning = ({ status }: Preview) => (status === 'running' ? POLL_MS : undefined);

interface Props {
  preview: Preview;
  /** Only the totals, the flags and the biggest movers, for a narrow column. */
  compact?: boolean;
}

/** What some changes do to rosters. It follows a preview that is still running. */
export function ImpactPanel({ preview: first, compact }: Props) {
  const isRunning = first.status === 'running';
  const followed = useLoad<Preview>(isRunning ? first.path : null, { pollMs: whileRunning });
  if (followed.error) return <ErrorNotice error={followed.error} />;
  const preview = followed.data ?? first;
  return (
    <div className="stack">
      <ImpactSummary {...{ preview, compact }} />
      {preview.status === 'ready' && <ImpactDetails {...{ preview, compact }} />}
    </div>
  );
}
