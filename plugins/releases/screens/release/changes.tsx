import { useState } from 'react';
import { AlertTriangle } from 'react-feather';
import * as ui from '../../../../admin/screens/index.js';
import type { ChangesPage } from '../../routes/changes.js';
import type { ReleaseDetail } from '../../routes/releases.js';
import { FieldChanges, KindBadge } from '../field-changes.js';
import { PAGE_SIZE, Pager } from './pager.js';
import { Remedies } from './remedies.js';
import { useCanEdit, useCurrentDraft } from './use-release.js';

type Change = ChangesPage['items'][number];

export function Changes({ release }: { release: ReleaseDetail }) {
  const [filter, setFilter] = useState({ search: '', flagged: false });
  const [cursor, setCursor] = useState(0);
  const load = ui.useLoad<ChangesPage>(`/releases/${release.id}/changes`, {
    query: { ...filter, cursor, limit: PAGE_SIZE },
    debounceMs: filter.search ? 150 : 0,
  });
  const isCurrent = useCurrentDraft()?.release?.id === release.id;
  const narrow = (values: Partial<typeof filter>) => {
    setFilter({ ...filter, ...values });
    setCursor(0);
  };

  if (release.changeCount === 0) {
    return (
      <ui.Card>
        <ui.EmptyState title="No changes yet">
          {isCurrent
            ? 'Edit any price or import a sheet, and it lands here.'
            : 'A curator who works in this release has every save land here.'}
        </ui.EmptyState>
      </ui.Card>
    );
  }
  return (
    <ui.Card title={ui.counted(release.changeCount, 'change')} flush>
      {(release.changeCount > PAGE_SIZE || filter.search || filter.flagged) && (
        <div className="change-filters">
          <ui.TextField
            label="Search the changes"
            hideLabel
            placeholder="Search the changes…"
            value={filter.search}
            onChange={(search) => narrow({ search })}
          />
          <ui.CheckboxField
            label="Only flags and problems"
            value={filter.flagged}
            onChange={(flagged) => narrow({ flagged })}
          />
        </div>
      )}
      <ui.Loaded load={load}>
        {({ items, total }) => (
          <>
            <ul className="changes" aria-label="Changes">
              {items.map((change) => (
                <Item key={`${change.section}/${change.key}`} {...{ release, change, isCurrent }} />
              ))}
              {total === 0 && <li className="muted">No change matches.</li>}
            </ul>
            <Pager {...{ cursor, total }} onMove={setCursor} />
          </>
        )}
      </ui.Loaded>
    </ui.Card>
  );
}

function Item(props: { release: ReleaseDetail; change: Change; isCurrent: boolean }) {
  const { release, change, isCurrent } = props;
  const { section, key, title, label, kind, flags, problems } = change;
  const hasPage = isCurrent ? kind !== 'deleted' : change.isLive;
  return (
    <li aria-label={title}>
      <div className="change-heading">
        <div className="row">
          <strong>
            {hasPage ? (
              <ui.RecordLink resource={section} id={key}>
                {title}
              </ui.RecordLink>
            ) : (
              title
            )}
          </strong>
          <span className="muted small">{label}</span>
          <KindBadge kind={kind} />
        </div>
        {useCanEdit(release) && <Remedies release={release} change={change} />}
      </div>
      <FieldChanges diff={change} />
      {[...problems, ...flags].map((message, index) => (
        <p
          key={index}
          className={`change-remark tone-${index < problems.length ? 'danger' : 'warning'}`}
        >
          <AlertTriangle size={14} aria-hidden /> {message}
        </p>
      ))}
    </li>
  );
}
