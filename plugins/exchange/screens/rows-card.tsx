import { useState } from 'react';
import {
  Badge,
  Button,
  Card,
  counted,
  EmptyState,
  Table,
  type Tone,
} from '../../../admin/screens/index.js';
import { OUTCOMES, type ImportPreview, type PreviewRow, type RowOutcome } from '../views.js';

const PAGE = 50;

const LOOKS: Record<RowOutcome, { label: string; tone: Tone }> = {
  problem: { label: 'Problem', tone: 'danger' },
  new: { label: 'New', tone: 'success' },
  changed: { label: 'Changed', tone: 'info' },
  removed: { label: 'Removed', tone: 'warning' },
  unchanged: { label: 'Unchanged', tone: 'neutral' },
  'left out': { label: 'Left out', tone: 'neutral' },
};

function Details({ line: { reason, changes = [] } }: { line: PreviewRow }) {
  if (reason) return reason;
  return changes.map(({ field, label, before, after }) => (
    <div key={field}>
      <span className="muted">{label}</span> {before !== null && <del>{before}</del>}
      {before !== null && after !== null && ' → '}
      {after}
    </div>
  ));
}

export function RowsCard({ preview: { counts, lines, rosters } }: { preview: ImportPreview }) {
  const [chosen, choose] = useState<RowOutcome>();
  const [shown, setShown] = useState(PAGE);
  const present = OUTCOMES.filter((outcome) => counts[outcome] > 0);
  const only = present.find((outcome) => outcome === chosen);
  const listed = lines.filter(({ outcome }) => !only || outcome === only);
  const total = (only ? [only] : present).reduce((sum, outcome) => sum + counts[outcome], 0);

  const filters = present.map((outcome) => (
    <Button
      key={outcome}
      small
      aria-pressed={outcome === only}
      onClick={() => choose(outcome === only ? undefined : outcome)}
    >
      {outcome === 'problem'
        ? counted(counts.problem, 'problem')
        : `${counts[outcome].toLocaleString('en')} ${outcome}`}
    </Button>
  ));
  const ofRosters = `${counted(rosters, 'roster')} will be stored as given. Rosters cannot wait in a draft, so all of this goes live at once.`;
  return (
    <Card flush title="Rows" description={rosters > 0 && ofRosters} buttons={filters}>
      <Table
        label="Rows"
        rows={listed.slice(0, shown)}
        empty={
          <EmptyState title="No rows of content">
            Check how the sheet is read, or choose another file.
          </EmptyState>
        }
        columns={[
          {
            header: 'Outcome',
            cell: ({ outcome }) => <Badge tone={LOOKS[outcome].tone}>{LOOKS[outcome].label}</Badge>,
          },
          {
            header: 'Row',
            cell: ({ title, what }) => (
              <>
                {title} {what && <div className="muted small">{what}</div>}
              </>
            ),
          },
          { header: 'Details', cell: (line) => <Details line={line} /> },
          { header: 'Where', cell: ({ place }) => <span className="muted small">{place}</span> },
        ]}
      />
      {total > shown && (
        <div className="list-bar row spread">
          <span className="muted small">
            {Math.min(shown, listed.length).toLocaleString('en')} of {counted(total, 'row')}
          </span>
          {listed.length > shown && (
            <Button small onClick={() => setShown(shown * 4)}>
              Show more
            </Button>
          )}
        </div>
      )}
    </Card>
  );
}
