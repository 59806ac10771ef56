import { useState } from 'react';
import { Link } from 'react-router-dom';
import { recordUrl, Table, type TableColumn } from '../../../../admin/screens/index.js';
import { Delta } from '../../../support/screens/index.js';
import { currency } from '../../../pricing/screens/index.js';
import type { Impact } from '../../impact/schema.js';

const FIRST_ROWS = 6;
const MORE_ROWS = 50;

type Mover = Impact['items'][number];

/** Totals over thousands of rosters need their digits grouped. */
export const signed = (amount: number) => currency.format(amount, { sign: true, grouped: true });

export function ShortTable<Row>(props: {
  label: string;
  /** Its label already stands above it. */
  untitled?: boolean;
  rows: readonly Row[];
  columns: TableColumn<Row>[];
}) {
  const [shown, setShown] = useState(FIRST_ROWS);
  const more = Math.min(props.rows.length - shown, MORE_ROWS);
  if (props.rows.length === 0) return null;
  return (
    <section>
      {!props.untitled && <h3>{props.label}</h3>}
      <Table {...props} rows={props.rows.slice(0, shown)} />
      {more > 0 && (
        <button type="button" className="link-button small" onClick={() => setShown(shown + more)}>
          Show {more} more
        </button>
      )}
    </section>
  );
}

const rosterCount = {
  header: 'Rosters',
  numeric: true,
  cell: ({ rosters }: { rosters: number }) => rosters.toLocaleString('en'),
};

export function Houses({ impact }: { impact: Impact }) {
  return (
    <ShortTable
      label="By house"
      rows={impact.houses}
      columns={[
        { header: 'House', cell: ({ name }) => name },
        rosterCount,
        {
          header: 'In total',
          numeric: true,
          cell: ({ total }) => signed(total.rating + total.stash),
        },
      ]}
    />
  );
}

export function Causes({ impact }: { impact: Impact }) {
  const columns = [
    { header: 'Change', cell: ({ title }: { title: string }) => title },
    rosterCount,
  ];
  return (
    <ShortTable<Impact['causes'][number]>
      label="What moves them"
      rows={impact.causes}
      columns={columns}
    />
  );
}

function totalColumn(header: string, total: 'rating' | 'stash'): TableColumn<Mover> {
  const cell = ({ before, after }: Mover) =>
    before[total] === after[total] ? (
      <span className="muted">same</span>
    ) : (
      `${currency.format(before[total])} → ${currency.format(after[total])}`
    );
  return { header, numeric: true, cell };
}

const creditsColumn: TableColumn<Mover> = {
  header: currency.label,
  numeric: true,
  cell: ({ credits }) => (credits ? signed(credits) : <span className="muted">same</span>),
};

/**
 * Without `onCompare` the release is already published, and each name links to that roster's
 * ledger.
 */
export function Movers(props: {
  impact: Impact;
  compact?: boolean;
  onCompare?: (key: string) => void;
}) {
  const { impact, compact, onCompare } = props;
  const name = ({ key, name }: Mover) =>
    onCompare ? (
      <button type="button" className="link-button" onClick={() => onCompare(key)}>
        {name}
      </button>
    ) : (
      <span>
        <Link to={`${recordUrl('rosters', key)}?view=history`}>{name}</Link>
      </span>
    );
  const move = ({ before, after }: Mover) => (
    <Delta of={after.rating + after.stash - before.rating - before.stash} />
  );
  const stashMoves = impact.items.some(({ before, after }) => before.stash !== after.stash);
  const totals = [
    totalColumn('Rating', 'rating'),
    ...(stashMoves ? [totalColumn('Stash', 'stash')] : []),
  ];
  return (
    <ShortTable
      label="Biggest movers"
      rows={impact.items}
      columns={[
        { header: 'Roster', cell: name },
        ...(compact ? [] : totals),
        { header: 'Move', numeric: true, cell: move },
        ...(impact.items.some(({ credits }) => credits) ? [creditsColumn] : []),
      ]}
    />
  );
}
