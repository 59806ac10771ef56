import type { ReactNode } from 'react';
import * as ui from '../../../admin/screens/index.js';
import { useCurrentDraft } from '../../releases/screens/index.js';
import { isOpen, type ImportPreview } from '../views.js';
import { AcceptSuggestions } from './questions-card.js';
import type { Picking } from './use-import.js';

const { counted } = ui;

/** "Add 3 rows, change 2 and remove 1" */
function deedsOf({ counts, rosters }: ImportPreview): string {
  const deeds = Object.entries({ add: counts.new, change: counts.changed, remove: counts.removed })
    .filter(([, count]) => count > 0)
    .map(
      ([verb, count], at) =>
        `${verb} ${at === 0 ? counted(count, 'row') : count.toLocaleString('en')}`,
    );
  if (rosters > 0) deeds.push(`store ${counted(rosters, 'roster')}`);
  return new Intl.ListFormat('en-GB').format(deeds).replace(/^./, (first) => first.toUpperCase());
}

interface ConfirmBarProps extends Picking {
  preview: ImportPreview;
  error?: ui.ApiError;
  /** Stands in place of the status while the server works. */
  progress: ReactNode;
  busy: boolean;
  /** The preview is not of the present choices. */
  isStale: boolean;
  onConfirm: () => void;
}

export function ConfirmBar({
  preview,
  error,
  progress,
  busy,
  isStale,
  onConfirm,
  ...picking
}: ConfirmBarProps) {
  const { counts, questions, ready, canSkip, rosters, pricesChanged } = preview;
  const { skipProblems } = picking.picked;
  const currentDraft = useCurrentDraft();
  // Leaving out a question's rows is an answer too, but only to one that made them problems.
  const open = questions.filter((one) => isOpen(one) && !(ready && one.assumed === undefined));
  const deeds = deedsOf(preview);
  const isLive = rosters > 0 || currentDraft?.live === true;
  const onlyAdds = counts.changed + counts.removed === 0;
  const where = isLive ? ', live' : ` ${onlyAdds ? 'to' : 'in'} my draft`;

  function status(): string {
    if (open.length > 0) return `${counted(open.length, 'question')} to answer first.`;
    if (!ready) return `${counted(counts.problem, 'problem')} to settle first.`;
    if (!deeds) return 'There is nothing to change.';
    return `It changes ${pricesChanged > 0 ? counted(pricesChanged, 'existing price') : 'no existing price'}.`;
  }

  return (
    <div className="import-confirm stack">
      <ui.ErrorNotice error={error} />
      <div className="row spread">
        {progress || <p role="status">{status()}</p>}
        <div className="row">
          {canSkip && (
            <ui.CheckboxField
              label={`Leave out ${counted(counts.problem, 'problem row')}`}
              value={skipProblems}
              onChange={(leave) => picking.pick({ skipProblems: leave })}
            />
          )}
          <AcceptSuggestions questions={questions} {...picking} />
          <ui.Button
            variant="primary"
            busy={busy}
            disabled={isStale || !ready || open.length > 0 || !deeds}
            onClick={onConfirm}
          >
            {deeds ? deeds + where : 'Import'}
          </ui.Button>
        </div>
      </div>
    </div>
  );
}
