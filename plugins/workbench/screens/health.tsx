import { useState } from 'react';
import { Link } from 'react-router-dom';
import {
  Badge,
  Button,
  ButtonLink,
  Card,
  EmptyState,
  Loaded,
  PageHeader,
  pageUrl,
  RecordLink,
  recordUrl,
  Table,
  useHasRole,
  useLoad,
  useResource,
  type TableColumn,
} from '../../../admin/screens/index.js';
import type { CheckResult } from '../health/report.js';
import { ShareList } from './bulk/shared-lists.js';
import { MergeDialog } from './bulk/merge.js';
import './health.css';

const FIRST_SHOWN = 25;

const useHealth = (limit: number) =>
  useLoad<CheckResult[]>('/workbench/health', { query: { limit } });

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
  return (
    <>
      <PageHeader
        title="Content health"
        description="Things that are allowed, and are often mistakes."
      />
      <Loaded load={useHealth(limit)}>
        {(checks) => {
          const clean = checks.filter(({ count }) => count === 0);
          return (
            <>
              {checks
                .filter(({ count }) => count > 0)
                .map((check) => (
                  <Findings key={check.name} check={check} onMore={() => setLimit(limit * 4)} />
                ))}
              {clean.length > 0 && (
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

type Finding = CheckResult['findings'][number];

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
  cell: ({ message, other }) => (
    <>
      {message}
      {other && (
        <div className="small">
          <RecordLink resource={other.section} id={other.key}>
            Open {other.title}
          </RecordLink>
        </div>
      )}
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

const FIX: TableColumn<Finding> = {
  header: 'Fix',
  control: true,
  cell: (finding) => {
    const { section, key, title } = finding.row;
    if (finding.sharing) return <ShareButton sharing={finding.sharing} title={title} />;
    return (
      <div className="row health-fixes">
        <MergeButton {...finding} />
        <ButtonLink small aria-label={`Fix ${title}`} to={recordUrl(section, key, 'edit')}>
          Fix
        </ButtonLink>
      </div>
    );
  },
};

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

function Findings({ check, onMore }: { check: CheckResult; onMore: () => void }) {
  const { label, advice, count, findings } = check;
  const columns = useHasRole('curator') ? [ROW, FINDING, FIX] : [ROW, FINDING];
  return (
    <Card flush title={`${label} (${figure(count)})`} description={advice}>
      <div className="health-findings">
        <Table label={label} rows={findings} columns={columns} />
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
