import { Link } from 'react-router-dom';
import { counted, LocalTime, Messages, Notice } from '../../../../admin/screens/index.js';
import { ProgressBar, useLoad } from '../../../../admin/screens/index.js';
import { StatusBadge } from '../../../state-machine/screens/index.js';
import type { ReleaseDetail } from '../../routes/releases.js';
import { releaseUrl } from '../../statuses.js';

const REMARKS_SHOWN = 8;

interface Props {
  release: ReleaseDetail;
}

/** Where a release stands, and whatever needs someone's attention. */
export function Notices({ release }: Props) {
  const { failure, publishAt, problems, warnings, reverted, revertedBy } = release;
  return (
    <>
      {failure && (
        <Notice tone="danger" title="It was not published at its scheduled time.">
          {failure}
        </Notice>
      )}
      {publishAt && (
        <Notice>
          It will be published on <LocalTime value={publishAt} withZone />.
        </Notice>
      )}
      <LatestNote release={release} />
      <Repricing release={release} />
      {problems.length > 0 && (
        <Notice tone="danger" title="It cannot be published as it stands.">
          <Messages of={problems.slice(0, REMARKS_SHOWN)} />
          <p>Edit the rows concerned, or take their changes out.</p>
        </Notice>
      )}
      {warnings.length > 0 && (
        <Notice tone="warning">
          <Messages of={warnings.slice(0, REMARKS_SHOWN)} />
        </Notice>
      )}
      {release.buildsOn.map(({ id, name, status }) => (
        <Notice key={id}>
          It builds on another release, which has to be published first:{' '}
          <Link to={releaseUrl(id)}>{name}</Link> <StatusBadge model="Release" status={status} />
        </Notice>
      ))}
      {reverted && (
        <Notice tone="neutral">
          This reverts <Link to={releaseUrl(reverted.id)}>{reverted.name}</Link>.
        </Notice>
      )}
      {revertedBy.map(({ id, name, status }) => (
        <Notice key={id} tone="neutral">
          {status === 'published' ? 'It was reverted by' : 'A revert is on its way:'}{' '}
          <Link to={releaseUrl(id)}>{name}</Link> <StatusBadge model="Release" status={status} />
        </Notice>
      ))}
    </>
  );
}

interface Transitions {
  items: { actor: string; metadata: { note?: string } }[];
}

/** The note on the release's latest transition, such as a reviewer's request for changes. */
function LatestNote({ release: { id, status } }: Props) {
  const isReturned = status === 'changes_requested';
  const path = isReturned || status === 'in_review' ? `/releases/${id}/transitions` : null;
  const [latest] = useLoad<Transitions>(path, { query: { limit: 1 } }).data?.items ?? [];
  if (!latest?.metadata.note) return null;
  const title = `${latest.actor} ${isReturned ? 'asks for changes' : 'writes'}:`;
  return (
    <Notice tone={isReturned ? 'warning' : 'info'} title={title}>
      <span className="long-text">{latest.metadata.note}</span>
    </Notice>
  );
}

function Repricing({ release: { status, repricing } }: Props) {
  const { total, waiting } = repricing;
  if (status !== 'published' || total === 0) return null;
  if (waiting === 0) {
    return <Notice tone="success">Every roster that it could move has been repriced.</Notice>;
  }
  const done = total - waiting;
  const label = `Repriced ${done.toLocaleString('en')} of ${counted(total, 'roster')}`;
  return (
    <Notice>
      <ProgressBar {...{ label, done, total }} />
    </Notice>
  );
}
