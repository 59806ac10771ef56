import { useState } from 'react';
import { Link } from 'react-router-dom';
import { Button, counted, EmptyState, Loaded, LocalTime } from '../../../admin/screens/index.js';
import { path, RecordLink, useLoad } from '../../../admin/screens/index.js';
import type { Sent } from '../../../admin/screens/index.js';
import type { Page } from '../../../server/index.js';
import { formatCost } from '../../pricing/index.js';
import type { LedgerLine } from '../../rosters/index.js';
import type { Cause, DescribedEntry } from '../history.js';
import type { TrendPoint } from '../trend.js';
import { Delta } from './amount.js';
import { TrendChart } from './trend-chart.js';
import './history.css';

const ENTRIES_AT_A_TIME = 25;

/** The chart of a roster's figures, and its ledger in words, newest first. */
export function History({ roster }: { roster: string }) {
  const trend = useLoad<TrendPoint[]>(path`/rosters/${roster}/trend`);
  return (
    <>
      <Loaded load={trend}>
        {(points) =>
          points.length > 0 ? (
            <TrendChart points={points} />
          ) : (
            <EmptyState title="Nothing has changed yet">
              Every move of the rating, the stash or the credits will be listed here.
            </EmptyState>
          )
        }
      </Loaded>
      <div>
        <Entries roster={roster} />
      </div>
    </>
  );
}

function Entries({ roster, cursor }: { roster: string; cursor?: string }) {
  const [showsOlder, setShowsOlder] = useState(false);
  const page = useLoad<Page<Sent<DescribedEntry>>>(path`/rosters/${roster}/ledger`, {
    query: { limit: ENTRIES_AT_A_TIME, cursor },
  });
  return (
    <Loaded load={page}>
      {({ items, next }) => (
        <>
          <ol className="ledger" aria-label={cursor ? 'Older changes' : 'Changes'}>
            {items.map((entry) => (
              <Entry key={entry.id} entry={entry} />
            ))}
          </ol>
          {next && showsOlder && <Entries roster={roster} cursor={next} />}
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

function Entry({ entry }: { entry: Sent<DescribedEntry> }) {
  const { description, at, before, delta, lines, causes } = entry;
  // The totals come first, and hold no colon of their own.
  const split = description.indexOf(':') + 1;
  const after = (['rating', 'stash', 'credits'] as const)
    .filter((total) => delta[total] !== 0)
    .map((total) => ` · ${total} ${fromTo(before[total], before[total] + delta[total])}`);
  return (
    <li className={causes.length > 0 ? 'repriced' : undefined}>
      <p>
        <strong>{description.slice(0, split)}</strong>
        {description.slice(split)}
      </p>
      <p className="muted small">
        <LocalTime value={at} />
        {after}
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
          <ul className="ledger-lines">
            {lines.map((line, index) => (
              <LineItem key={index} line={line} />
            ))}
          </ul>
        </details>
      )}
    </li>
  );
}

const fromTo = (before: number, after: number) => `${formatCost(before)} → ${formatCost(after)}`;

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

function LineItem({ line: { fighter, partOf, name, before, after, why } }: { line: LedgerLine }) {
  const move = before === null ? 'added' : after === null ? 'removed' : fromTo(before, after);
  return (
    <li>
      <div>
        {[fighter, partOf, name].filter(Boolean).join(' › ')}
        {why && <p className="muted">{why}</p>}
      </div>
      <span className="numeric muted">{move}</span>
      <Delta of={(after ?? 0) - (before ?? 0)} />
    </li>
  );
}
