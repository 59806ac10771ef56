import { useState } from 'react';
import { Link } from 'react-router-dom';
import {
  Badge,
  Button,
  ButtonLink,
  Card,
  EmptyState,
  ErrorNotice,
  Loaded,
  PageHeader,
  pageUrl,
  path,
  RecordLink,
  recordUrl,
  Table,
  useHasRole,
  useLoad,
  useNotify,
  useResource,
  useSubmit,
  type TableColumn,
} from '../../../admin/screens/index.js';
import type { ListedCheck, ListedFinding as Finding } from '../health/dismissals.js';
import { ShareList } from './bulk/shared-lists.js';
import { MergeDialog } from './bulk/merge.js';
import './health.css';

const FIRST_SHOWN = 25;

const useHealth = (limit: number, dismissed = false) =>
  useLoad<ListedCheck[]>('/workbench/health', { query: { limit, dismissed } });

const figure = (count: number) => count.toLocaleString('en');

export function HealthPanel() {
  const page = pageUrl('content-health');
  return (
    <Card title="Content health">
      <Loaded load={useHealth(0)}>
        {(checks) => {
          const failing = checks.filter(({ count }) => count > 0);
          if (failing.length === 0) return <p className="muted">No check finds anything wrong.</p>;
          return (
            <ul className="health-summary">
              {failing.map(({ name, label, count }) => (
                <li key={name}>
                  <Link to={page}>{label}</Link>
                  <Badge tone="warning">{figure(count)}</Badge>
                </li>
              ))}
            </ul>
          );
        }}
      </Loaded>
    </Card>
  );
}

export function HealthPage() {
  const [limit, setLimit] = useState(FIRST_SHOWN);
  const [showsDismissed, showDismissed] = useState(false);
  const health = useHealth(limit, showsDismissed);
  const dismissed = (health.data ?? []).reduce((sum, check) => sum + check.dismissed, 0);
  if (showsDismissed && dismissed === 0 && !health.loading) showDismissed(false);
  return (
    <>
      <PageHeader
        title="Content health"
        description={
          showsDismissed
            ? 'Findings that someone has said are not mistakes.'
            : 'Things that are allowed, and are often mistakes.'
        }
      >
        {dismissed > 0 && (
          <Button onClick={() => showDismissed(!showsDismissed)}>
            {showsDismissed ? 'Back to the findings' : `Show ${figure(dismissed)} dismissed`}
          </Button>
        )}
      </PageHeader>
      <Loaded load={health}>
        {(checks) => {
          const clean = checks.filter(({ count }) => count === 0);
          return (
            <>
              {checks
                .filter(({ count }) => count > 0)
                .map((check) => (
                  <Findings key={check.name} check={check} onMore={() => setLimit(limit * 4)} />
                ))}
              {clean.length > 0 && !showsDismissed && (
                <Card>
                  <EmptyState
                    title={
                      clean.length === checks.length ? 'All is well' : 'The other checks are clear'
                    }
                  >
                    Nothing found: {clean.map(({ label }) => label.toLowerCase()).join('; ')}.
                  </EmptyState>
                </Card>
              )}
            </>
          );
        }}
      </Loaded>
    </>
  );
}

const ROW: TableColumn<Finding> = {
  header: 'Row',
  cell: ({ row }) => (
    <>
      <RecordLink resource={row.section} id={row.key}>
        {row.title}
      </RecordLink>
      <div className="muted small">{row.kind}</div>
    </>
  ),
};

const FINDING: TableColumn<Finding> = {
  header: 'Finding',
  cell: ({ message, other, dismissedBy }) => (
    <>
      {message}
      {other && (
        <div className="small">
          <RecordLink resource={other.section} id={other.key}>
            Open {other.title}
          </RecordLink>
        </div>
      )}
      {dismissedBy && <div className="muted small">Dismissed by {dismissedBy}</div>}
    </>
  ),
};

/** Two rows that look alike can be merged, where their section allows it. */
function MergeButton({ row, other }: Finding) {
  const [isOpen, setOpen] = useState(false);
  const canMerge = useResource(row.section)?.actions.some(({ name }) => name === 'merge');
  if (!canMerge || other?.section !== row.section) return null;
  return (
    <>
      <Button small aria-label={`Merge ${row.title}`} onClick={() => setOpen(true)}>
        Merge…
      </Button>
      {isOpen && <MergeDialog duplicate={row} into={other.key} onClose={() => setOpen(false)} />}
    </>
  );
}

function Fixes(finding: Finding) {
  const { section, key, title } = finding.row;
  if (finding.sharing) return <ShareButton sharing={finding.sharing} title={title} />;
  return (
    <>
      <MergeButton {...finding} />
      <ButtonLink small aria-label={`Fix ${title}`} to={recordUrl(section, key, 'edit')}>
        Fix
      </ButtonLink>
    </>
  );
}

function ShareButton({ sharing, title }: Required<Pick<Finding, 'sharing'>> & { title: string }) {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button small aria-label={`Share the list of ${title}`} onClick={() => setOpen(true)}>
        Share…
      </Button>
      {open && <ShareList {...sharing} onClose={() => setOpen(false)} />}
    </>
  );
}

function Findings({ check, onMore }: { check: ListedCheck; onMore: () => void }) {
  const { label, advice, count, findings } = check;
  const mayFix = useHasRole('curator');
  const submission = useSubmit();
  const notify = useNotify();

  function toggle({ id, row, dismissedBy }: Finding) {
    const method = dismissedBy ? 'DELETE' : 'PUT';
    submission.send({ method, path: path`/workbench/dismissals/${id}` }, () =>
      notify(`${dismissedBy ? 'Brought back' : 'Dismissed'} the finding about ${row.title}.`),
    );
  }

  const remedies: TableColumn<Finding> = {
    header: 'Fix',
    control: true,
    cell(finding) {
      const verb = finding.dismissedBy ? 'Bring back' : 'Dismiss';
      return (
        <div key={finding.id} className="row health-fixes">
          {mayFix && !finding.dismissedBy && <Fixes {...finding} />}
          <Button
            small
            variant="quiet"
            aria-label={`${verb}: ${finding.row.title}`}
            onClick={() => toggle(finding)}
          >
            {verb}
          </Button>
        </div>
      );
    },
  };
  return (
    <Card flush title={`${label} (${figure(count)})`} description={advice}>
      <ErrorNotice error={submission.error} />
      <div className="health-findings">
        <Table label={label} rows={findings} columns={[ROW, FINDING, remedies]} />
      </div>
      {count > findings.length && (
        <div className="list-bar row spread">
          <span className="muted small">
            {figure(findings.length)} of {figure(count)}
          </span>
          <Button small onClick={onMore}>
            Show more
          </Button>
        </div>
      )}
    </Card>
  );
}
