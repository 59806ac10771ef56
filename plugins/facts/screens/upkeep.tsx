import { useState } from 'react';
import { Link } from 'react-router-dom';
import { Badge, Button, Card, counted, ErrorNotice, Figure } from '../../../admin/screens/index.js';
import { listUrl, Loaded, LocalTime, Notice, RecordLink } from '../../../admin/screens/index.js';
import { useHasRole, useLoad, useSubmit } from '../../../admin/screens/index.js';
import type { Fault } from '../verify.js';
import type { Sent } from '../../../admin/screens/index.js';
import type { UpkeepView } from '../upkeep-routes.js';

type Upkeep = Sent<UpkeepView>;

const BUSY_POLL_MS = 1000;
const IDLE_POLL_MS = 5000;
const FAULTS_SHOWN = 5;

const figure = (count: number) => count.toLocaleString('en');

function ageInWords(seconds: number): string {
  if (seconds < 120) return `${Math.ceil(seconds)} s`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}

export function RepricingPanel() {
  const upkeep = useLoad<Upkeep>('/upkeep', {
    pollMs: (data) => (data.dirtyRosters > data.failedRosters ? BUSY_POLL_MS : IDLE_POLL_MS),
  });
  return (
    <Card
      title="Repricing"
      buttons={upkeep.data?.hasRosters && <RepricingVerdict {...upkeep.data} />}
    >
      <Loaded load={upkeep}>
        {(data) => (data.hasRosters ? <Backlog {...data} /> : <NoRosters />)}
      </Loaded>
    </Card>
  );
}

function RepricingVerdict({ dirtyRosters, failedRosters, repricingStalled }: Upkeep) {
  if (repricingStalled) return <Badge tone="danger">Stalled</Badge>;
  if (failedRosters > 0) return <Badge tone="danger">Needs attention</Badge>;
  if (dirtyRosters > 0) return <Badge tone="warning">Under way</Badge>;
  return <Badge tone="success">Up to date</Badge>;
}

function NoRosters() {
  return (
    <p className="muted">
      There are no rosters yet. Once the rulebook has a house, a moderator can create one under{' '}
      <Link to={listUrl('rosters')}>Rosters</Link>. They can also be imported, or sent by a players’
      app.
    </p>
  );
}

function Backlog(upkeep: Upkeep) {
  const { dirtyRosters, oldestDirtySeconds, repricingStalled, failedRosters, failures } = upkeep;
  const faults = failures.map(({ failure, ...roster }) => ({ roster, message: failure }));
  return (
    <>
      <div className="figures">
        <Figure label="Rosters waiting">{figure(dirtyRosters)}</Figure>
        <Figure label="Longest wait">
          {dirtyRosters > 0 ? ageInWords(oldestDirtySeconds) : '—'}
        </Figure>
      </div>
      {repricingStalled && (
        <Notice tone="danger" title="No roster is being repriced.">
          Those that wait still show their old totals in lists. Purchases and each roster’s own page
          use today’s prices. Tell whoever runs the server.
        </Notice>
      )}
      {failedRosters > 0 && (
        <Notice tone="danger" title={`${counted(failedRosters, 'roster')} cannot be priced.`}>
          <Faults faults={faults} />
        </Notice>
      )}
      <p className="muted small">
        {dirtyRosters > 0 ? (
          <Link to={listUrl('rosters', { dirty: true })}>List the rosters that wait</Link>
        ) : (
          'Every saved total is at today’s prices.'
        )}
      </p>
    </>
  );
}

export function VerificationPanel() {
  const submission = useSubmit();
  const mayVerify = useHasRole('support', 'moderator');
  const [asked, setAsked] = useState<{ after?: string }>();
  const isAwaited = (data?: Upkeep) =>
    Boolean(asked) && asked?.after === data?.lastVerification?.at;
  const upkeep = useLoad<Upkeep>('/upkeep', {
    pollMs: (data) => (isAwaited(data) ? BUSY_POLL_MS : undefined),
  });
  const last = upkeep.data?.lastVerification;
  const isRunning = isAwaited(upkeep.data);

  const verify = () =>
    submission.send({ path: '/verifications' }, () => setAsked({ after: last?.at }));
  const button = (
    <Button small busy={submission.busy || isRunning} onClick={verify}>
      {isRunning ? 'Verifying…' : 'Verify now'}
    </Button>
  );
  return (
    <Card title="Verification" buttons={mayVerify && button}>
      <ErrorNotice error={submission.error} />
      <Loaded load={upkeep}>
        {() =>
          last ? (
            <Report {...last} />
          ) : (
            <p className="muted">
              Once a day, every saved total is compared with a fresh calculation and its ledger.
              That has not happened yet.
            </p>
          )
        }
      </Loaded>
    </Card>
  );
}

function Report({ at, checked, wrong, repaired, faults }: NonNullable<Upkeep['lastVerification']>) {
  return (
    <>
      <div className="figures">
        <Figure label="Rosters checked">{figure(checked)}</Figure>
        <Figure label="Found wrong">{figure(wrong)}</Figure>
        {repaired > 0 && <Figure label="Repaired">{figure(repaired)}</Figure>}
      </div>
      {wrong > repaired && (
        <Notice tone="danger" title="Open a roster and recalculate it to repair it.">
          <Faults faults={faults} />
        </Notice>
      )}
      <p className="muted small">
        Last run on <LocalTime value={at} />. It runs once a day.
      </p>
    </>
  );
}

/** The first fault of each of the first rosters. */
function Faults({ faults }: { faults: Fault[] }) {
  const firsts = faults.filter(({ roster }, at) => roster.key !== faults[at - 1]?.roster.key);
  return (
    <ul className="bullets">
      {firsts.slice(0, FAULTS_SHOWN).map(({ roster, message }) => (
        <li key={roster.key}>
          <RecordLink resource="rosters" id={roster.key}>
            {roster.name}
          </RecordLink>
          : {message}
        </li>
      ))}
      {firsts.length > FAULTS_SHOWN && <li>and others</li>}
    </ul>
  );
}
