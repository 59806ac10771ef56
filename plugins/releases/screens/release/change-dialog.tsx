import { AlertTriangle, Eye } from 'react-feather';
import * as ui from '../../../../admin/screens/index.js';
import type { WholeRow } from '../../change-table/whole-row.js';
import type { Comment } from '../../review/comments.js';
import type { ReleaseDetail } from '../../routes/releases.js';
import { hasStatusIn, OPEN } from '../../statuses.js';
import { KindBadge } from '../field-changes.js';
import { CommentForm, CommentList, isAbout } from './comments.js';
import { useCurrentDraft } from './use-release.js';

export type ChosenChange = NonNullable<Comment['change']> & { toComment?: boolean };
export type OpenChange = (change: ChosenChange) => void;

interface Props {
  release: ReleaseDetail;
  change: ChosenChange;
  comments: readonly Comment[];
  onClose: () => void;
}

/** One change in full, with what has been said about it. */
export function ChangeDialog({ release, change, comments, onClose }: Props) {
  const { section, key, title, toComment } = change;
  const load = ui.useLoad<{ row: WholeRow | null }>(
    ui.path`/releases/${release.id}/table/${section}/${key}`,
  );
  return (
    <ui.Dialog title={title} wide onClose={onClose}>
      <ui.Loaded load={load}>
        {({ row }) => (
          <>
            {row ? <Row {...{ release, row }} /> : <p>This change was taken out of the release.</p>}
            <CommentList release={release} comments={comments.filter(isAbout(change))} />
            {row && (
              <CommentForm release={release} change={{ section, key }} autoFocus={toComment} />
            )}
          </>
        )}
      </ui.Loaded>
    </ui.Dialog>
  );
}

type Field = WholeRow['fields'][number];

function Row({ release, row }: { release: ReleaseDetail; row: WholeRow }) {
  const { kind, label, fields, remarks } = row;
  const side = (header: string, which: 'before' | 'after', Mark: 'del' | 'ins') => ({
    header,
    cell: (field: Field) => (
      <span className="long-text">
        {field.before === field.after || kind === 'created' ? (
          field[which]
        ) : (
          <Mark>{field[which]}</Mark>
        )}
      </span>
    ),
  });
  const columns = [
    { header: 'Field', cell: (field: Field) => <span className="muted">{field.label}</span> },
    ...(kind === 'created' ? [] : [side('Old', 'before', 'del')]),
    ...(kind === 'deleted' ? [] : [side('New', 'after', 'ins')]),
  ];
  return (
    <div className="whole-row stack">
      <div className="row spread">
        <span className="row">
          {label} <KindBadge kind={kind} />
        </span>
        <PageLink {...{ release, row }} />
      </div>
      {remarks.map(({ tone, text }, index) => (
        <p key={index} className={`change-remark tone-${tone}`}>
          <AlertTriangle size={14} aria-hidden /> {text}
        </p>
      ))}
      <ui.Table label="Fields" rows={fields} columns={columns} />
    </div>
  );
}

/** Whoever works in the release can edit the row. Anyone else looks at it without joining. */
function PageLink({ release, row }: { release: ReleaseDetail; row: WholeRow }) {
  const isCurrent = useCurrentDraft()?.release?.id === release.id;
  if (row.kind === 'deleted' || release.status === 'discarded') return null;
  const page = ui.recordUrl(row.section, row.key);
  const isViewed = hasStatusIn(OPEN, release) && !isCurrent;
  return (
    <ui.ButtonLink small icon={Eye} to={isViewed ? ui.viewUrl(page, release.id) : page}>
      Open its page
    </ui.ButtonLink>
  );
}
