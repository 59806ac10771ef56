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

/** The ways to narrow the rows down, as far as each has any. */
function filtersOf({ counts, pricesChanged }: ImportPreview) {
  const byOutcome = OUTCOMES.map((outcome) => ({
    id: outcome,
    count: counts[outcome],
    label:
      outcome === 'problem'
        ? counted(counts.problem, 'problem')
        : `${counts[outcome].toLocaleString('en')} ${outcome}`,
    matches: (line: PreviewRow) => line.outcome === outcome,
  }));
  const prices = {
    id: 'prices',
    count: pricesChanged,
    label: counted(pricesChanged, 'price change'),
    matches: (line: PreviewRow) => line.changesPrice === true,
  };
  return [...byOutcome, prices].filter(({ count }) => count > 0);
}

export function RowsCard({ preview }: { preview: ImportPreview }) {
  const { counts, lines, rosters } = preview;
  const [chosen, choose] = useState<string>();
  const [shown, setShown] = useState(PAGE);
  const present = filtersOf(preview);
  const only = present.find(({ id }) => id === chosen);
  const listed = only ? lines.filter(only.matches) : lines;
  const total = only?.count ?? OUTCOMES.reduce((sum, outcome) => sum + counts[outcome], 0);

  const filters = present.map(({ id, label }) => (
    <Button
      key={id}
      small
      aria-pressed={id === only?.id}
      onClick={() => choose(id === only?.id ? undefined : id)}
    >
      {label}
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
              <div className="import-row-title">
                {title} {what && <div className="muted small">{what}</div>}
              </div>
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
