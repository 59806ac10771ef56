import { Fragment, useState } from 'react';
import {
  Card,
  RecordLink,
  Table,
  useLoad,
  type TableColumn,
} from '../../../../admin/screens/index.js';
import { Loaded } from '../../../../admin/screens/index.js';
import type { LeftoverView } from '../../drafts/leftovers.js';
import type { ReleaseDetail } from '../../routes/releases.js';
import { PAGE_SIZE, Pager } from './pager.js';

const HOLDERS_NAMED = 3;
const STAYS = { withdrawn: 'Retired and withdrawn', retired: 'Retired', active: 'Active' };

function Holders({ rosters, examples }: LeftoverView) {
  const named = examples.slice(0, HOLDERS_NAMED);
  return (
    <div className="small">
      {named.map(({ key, name }, index) => (
        <Fragment key={key}>
          {index > 0 && ', '}
          <RecordLink resource="rosters" id={key}>
            {name}
          </RecordLink>
        </Fragment>
      ))}
      {rosters > named.length && ` and ${(rosters - named.length).toLocaleString('en')} more`}
    </div>
  );
}

const COLUMNS: TableColumn<LeftoverView>[] = [
  {
    header: 'Row',
    cell: ({ section, key, title, label }) => (
      <>
        <RecordLink resource={section} id={key}>
          {title}
        </RecordLink>
        <div className="muted small">{label}</div>
      </>
    ),
  },
  {
    header: 'Why it stays',
    cell: (leftover) => (
      <>
        {leftover.reason}
        <Holders {...leftover} />
      </>
    ),
  },
  {
    header: 'How it stays',
    cell: ({ stays, effect }) => (
      <>
        {STAYS[stays]}
        <div className="muted small">{effect}</div>
      </>
    ),
  },
];

/** What a revert cannot take back. */
export function Leftovers({ release }: { release: ReleaseDetail }) {
  const [cursor, setCursor] = useState(0);
  const load = useLoad<{ items: LeftoverView[]; total: number }>(
    `/releases/${release.id}/leftovers`,
    { query: { cursor, limit: PAGE_SIZE } },
  );
  if (!load.error && !load.data?.total) return null;
  return (
    <Card
      title="What stays"
      description="A revert takes nothing from a roster, so new rows that have come into use are not deleted."
      flush
    >
      <Loaded load={load}>
        {({ items, total }) => (
          <>
            <Table label="Rows that stay" columns={COLUMNS} rows={items} />
            <Pager {...{ cursor, total }} onMove={setCursor} />
          </>
        )}
      </Loaded>
    </Card>
  );
}
