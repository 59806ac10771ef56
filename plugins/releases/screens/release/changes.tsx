import { useState } from 'react';
import * as ui from '../../../../admin/screens/index.js';
import type { ChangeTable } from '../../change-table/table.js';
import type { Comment } from '../../review/comments.js';
import type { ReleaseDetail } from '../../routes/releases.js';
import { hasStatusIn, OPEN } from '../../statuses.js';
import type { OpenChange } from './change-dialog.js';
import { ChangeLines, STRETCH } from './change-lines.js';
import { Overview, SinceReview } from './overview.js';
import { useFilter } from './use-filter.js';
import { useCurrentDraft } from './use-release.js';
import '../releases.css';
import './review.css';

/** A release with no more changes than this is read at a glance. */
const FEW = 8;

interface Props {
  release: ReleaseDetail;
  comments: readonly Comment[];
  onOpen: OpenChange;
}

export function Changes({ release, comments, onOpen }: Props) {
  const { filter, narrow } = useFilter();
  const view = JSON.stringify(filter);
  const [scrolled, setScrolled] = useState({ view, cursor: 0 });
  const load = ui.useLoad<ChangeTable>(`/releases/${release.id}/table`, {
    query: { ...filter, cursor: scrolled.view === view ? scrolled.cursor : 0, limit: STRETCH },
    debounceMs: filter.search ? 150 : 0,
  });
  if (release.changeCount === 0) return <NoChanges release={release} />;

  const isNarrowed = Boolean(filter.section ?? filter.kind ?? filter.only ?? filter.search);
  const showAll = () => narrow({ section: null, kind: null, only: null, search: null });
  const views = hasStatusIn(OPEN, release) && <ui.Slot name="release.views" release={release} />;
  return (
    <ui.Card title={ui.counted(release.changeCount, 'change')} buttons={views} flush>
      {load.error && !load.data && <ui.Button onClick={showAll}>Show all</ui.Button>}
      <ui.Loaded load={load}>
        {(table) => (
          <>
            <SinceReview {...{ table, narrow }} total={release.changeCount} />
            {(table.overview.total > FEW || isNarrowed) && (
              <>
                <Overview {...{ filter, narrow }} overview={table.overview} />
                <div className="change-search">
                  <ui.TextField
                    type="search"
                    label="Search the changes"
                    hideLabel
                    placeholder="Search the changes…"
                    value={filter.search ?? ''}
                    onChange={(search) => narrow({ search })}
                  />
                  <span className="muted small" role="status">
                    {isNarrowed &&
                      `${table.matching.toLocaleString('en')} of ${ui.counted(table.overview.total, 'change')}`}
                  </span>
                </div>
              </>
            )}
            {table.matching === 0 ? (
              <ui.EmptyState
                title="No change matches"
                action={<ui.Button onClick={showAll}>Show all</ui.Button>}
              />
            ) : (
              <ChangeLines
                key={view}
                {...{ release, table, comments, onOpen }}
                onScroll={(cursor) => setScrolled({ view, cursor })}
              />
            )}
          </>
        )}
      </ui.Loaded>
    </ui.Card>
  );
}

function NoChanges({ release }: Pick<Props, 'release'>) {
  return (
    <ui.Card>
      <ui.EmptyState title="No changes yet">
        {useCurrentDraft()?.release?.id === release.id
          ? 'Edit any price or import a sheet, and it lands here.'
          : 'A curator who works in this release has every save land here.'}
      </ui.EmptyState>
    </ui.Card>
  );
}
