import { useState } from 'react';
import { Link, useSearchParams } from 'react-router-dom';
import {
  Badge,
  Button,
  counted,
  EmptyState,
  Loaded,
  LocalTime,
} from '../../../admin/screens/index.js';
import { path, RecordLink, useLoad } from '../../../admin/screens/index.js';
import type { Sent } from '../../../admin/screens/index.js';
import type { Page } from '../../../server/index.js';
import { currency } from '../../pricing/screens/index.js';
import type { Cause } from '../history.js';
import type { TrendPoint } from '../trend.js';
import { filterIn, isFiltered, ledgerQueryOf, type HistoryFilter } from './history-filter.js';
import { HistoryFilters } from './history-filters.js';
import { movedTotals, type ShownEntry } from './history-text.js';
import { LedgerLines } from './ledger-lines.js';
import { NOW, pastAddress } from './moments.js';
import { TrendChart } from './trend-chart.js';
import './history.css';

const ENTRIES_AT_A_TIME = 25;

/** The chart of a roster's figures, and its ledger in words, newest first. */
export function History({ roster }: { roster: string }) {
  const trend = useLoad<TrendPoint[]>(path`/rosters/${roster}/trend`);
  const filter = filterIn(useSearchParams()[0]);
  return (
    <>
      <Loaded load={trend}>
        {(points) =>
          points.length > 0 ? (
            <TrendChart points={points} />
          ) : (
            <EmptyState title="Nothing has changed yet">
              Every move of the rating, the stash or the {currency.name} will be listed here.
            </EmptyState>
          )
        }
      </Loaded>
      <HistoryFilters roster={roster} />
      <div>
        <Entries key={JSON.stringify(filter)} {...{ roster, filter }} />
      </div>
    </>
  );
}

function Entries(props: { roster: string; filter: HistoryFilter; cursor?: string }) {
  const { roster, filter, cursor } = props;
  const [showsOlder, setShowsOlder] = useState(false);
  const page = useLoad<Page<ShownEntry>>(path`/rosters/${roster}/ledger`, {
    query: { ...ledgerQueryOf(filter), limit: ENTRIES_AT_A_TIME, cursor },
  });
  return (
    <Loaded load={page}>
      {({ items, next }) => (
        <>
          {items.length === 0 && isFiltered(filter) && (
            <EmptyState title="No change matches">
              Widen the dates, or clear the filters.
            </EmptyState>
          )}
          <ol className="ledger" aria-label={cursor ? 'Older changes' : 'Changes'}>
            {items.map((entry) => (
              <EntryItem key={entry.id} entry={entry} />
            ))}
          </ol>
          {next && showsOlder && <Entries {...props} cursor={next} />}
          {next && !showsOlder && (
            <Button small onClick={() => setShowsOlder(true)}>
              Show older changes
            </Button>
          )}
        </>
      )}
    </Loaded>
  );
}

function EntryItem({ entry }: { entry: ShownEntry }) {
  const { id, description, at, before, delta, lines, causes, undoneBy } = entry;
  // The totals come first, and hold no colon of their own.
  const split = description.indexOf(':') + 1;
  return (
    <li className={undoneBy ? 'undone' : causes.length > 0 ? 'repriced' : undefined}>
      <p>
        <span>
          <strong>{description.slice(0, split)}</strong>
          {description.slice(split)}
        </span>{' '}
        {undoneBy && <Badge>Undone</Badge>}
      </p>
      <p className="muted small">
        <LocalTime value={at} />
        {movedTotals(before, delta).map((move) => ` · ${move}`)}
      </p>
      {causes.length > 0 && (
        <ul className="ledger-causes small" aria-label="Causes">
          {causes.map((cause, index) => (
            <CauseItem key={index} cause={cause} />
          ))}
        </ul>
      )}
      {lines.length > 0 && (
        <details className="small">
          <summary>{counted(lines.length, 'line')} changed</summary>
          <LedgerLines label="Lines changed" lines={lines} />
        </details>
      )}
      <p className="ledger-links row small no-print">
        <Link to={pastAddress(String(id))}>Receipt after this</Link>
        <Link to={pastAddress(String(id), NOW)}>Compare with now</Link>
      </p>
    </li>
  );
}

function CauseItem({ cause }: { cause: Sent<Cause> }) {
  const { section, key, description, actor, at, title, link } = cause;
  return (
    <li>
      <RecordLink resource={section} id={key}>
        {description}
      </RecordLink>
      <p className="muted">
        By {actor} on <LocalTime value={at} />, in “{link ? <Link to={link}>{title}</Link> : title}”
      </p>
    </li>
  );
}
