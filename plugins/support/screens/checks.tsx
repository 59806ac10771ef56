import { useState } from 'react';
import { CheckCircle, RefreshCw } from 'react-feather';
import { Button, counted, ErrorNotice, Messages, Notice } from '../../../admin/screens/index.js';
import { path, useHasRole, useSubmit } from '../../../admin/screens/index.js';
import type { VerifyReport } from '../../facts/index.js';

type Check = 'verify' | 'recalculate';

/** The Verify and Recalculate buttons, and what they found. */
export function Checks({ roster }: { roster: string }) {
  const submission = useSubmit();
  const [outcome, setOutcome] = useState<{ check: Check; report: VerifyReport }>();
  if (!useHasRole('support', 'moderator')) return null;

  const run = (check: Check) => () =>
    submission.send<VerifyReport>({ path: path`/rosters/${roster}/${check}` }, (report) =>
      setOutcome({ check, report }),
    );
  return (
    <>
      <Button small icon={CheckCircle} busy={submission.busy} onClick={run('verify')}>
        Verify
      </Button>
      <Button small icon={RefreshCw} busy={submission.busy} onClick={run('recalculate')}>
        Recalculate
      </Button>
      <ErrorNotice error={submission.error} />
      {outcome && !submission.error && <Findings {...outcome} />}
    </>
  );
}

function Findings({ check, report }: { check: Check; report: VerifyReport }) {
  const { faults, repaired, dirty } = report;
  if (faults.length > 0) {
    const found = counted(faults.length, 'fault');
    return (
      <Notice
        tone={repaired > 0 ? 'success' : 'danger'}
        title={repaired > 0 ? `Found and repaired ${found}.` : `Found ${found}.`}
      >
        <Messages of={faults} />
      </Notice>
    );
  }
  if (check === 'recalculate') {
    return (
      <Notice tone="success" title="Recalculated.">
        {dirty > 0
          ? 'It was waiting to be repriced, and is now up to date.'
          : 'Every figure was already right, so nothing changed.'}
      </Notice>
    );
  }
  return (
    <Notice tone="success" title="Nothing is wrong.">
      {dirty > 0
        ? 'The ledger adds up. Figures that wait to be repriced were not judged.'
        : 'Every saved total equals a fresh calculation, and the ledger adds up.'}
    </Notice>
  );
}
