import { Link, Navigate } from 'react-router-dom';
import * as ui from '../../../admin/screens/index.js';
import { StatusBadge } from '../../state-machine/screens/index.js';
import type { OpenRelease } from '../routes/current-draft.js';
import { hasStatusIn, releaseUrl, SUBMITTED } from '../statuses.js';
import { ReleaseButtons } from './release/buttons.js';
import { ReleaseReview } from './release/release-page.js';
import { useOpenReleases, useRelease } from './release/use-release.js';

const { Card, EmptyState, Loaded } = ui;

const inboxUrl = (id: number) => ui.pageUrl('inbox', id);

/** Failures first, then what needs a review, each with the longest wait at the top. */
function waitingOf(open: readonly OpenRelease[]): OpenRelease[] {
  const rank = ({ failure, status }: OpenRelease) =>
    failure ? -1 : SUBMITTED.findIndex((submitted) => submitted === status);
  return open
    .filter((release) => hasStatusIn(SUBMITTED, release))
    .sort((one, other) => rank(one) - rank(other) || one.editedAt.localeCompare(other.editedAt));
}

function ReleaseList(props: {
  releases: readonly OpenRelease[];
  addressOf: (id: number) => string;
  current?: string;
}) {
  return (
    <ul className="release-list">
      {props.releases.map(({ id, name, authors, changeCount, status, failure, publishAt }) => (
        <li key={id}>
          <Link to={props.addressOf(id)} aria-current={String(id) === props.current || undefined}>
            <strong>{name}</strong>
            <span className="muted small">
              {ui.counted(changeCount, 'change')} by {authors.join(', ')}
              {publishAt && (
                <>
                  , due <ui.LocalTime value={publishAt} withZone />
                </>
              )}
            </span>
            {failure ? (
              <ui.Badge tone="danger">Publishing failed</ui.Badge>
            ) : (
              <StatusBadge model="Release" status={status} />
            )}
          </Link>
        </li>
      ))}
    </ul>
  );
}

function Waiting({ releases, current }: { releases: OpenRelease[]; current?: string }) {
  if (releases.length > 0) return <ReleaseList {...{ releases, current }} addressOf={inboxUrl} />;
  return (
    <EmptyState title="Nothing is waiting">
      When a curator submits a release, it appears here with its effect on rosters.
    </EmptyState>
  );
}

/** The releases that wait for a moderator, and the whole of the chosen one. */
export function InboxPage({ below: [id] }: ui.PageProps) {
  const open = useOpenReleases();
  const chosen = useRelease(id, { follow: true });
  const waiting = waitingOf(open.data ?? []);
  // Put the chosen release in the address, or after acting on it another would appear under the
  // same buttons.
  if (!id && waiting[0]) return <Navigate replace to={inboxUrl(waiting[0].id)} />;
  return (
    <>
      <ui.PageHeader title="Inbox" />
      {(waiting.length > 0 || !id) && (
        <Card flush>
          <Loaded load={open}>{() => <Waiting releases={waiting} current={id} />}</Loaded>
        </Card>
      )}
      {chosen.data && (
        <div className="inbox-heading row spread">
          <div className="row">
            <h2>{chosen.data.name}</h2>
            <StatusBadge model="Release" status={chosen.data.status} />
          </div>
          <div className="row">
            <ReleaseButtons release={chosen.data} />
          </div>
        </div>
      )}
      {id && <ReleaseReview load={chosen} />}
    </>
  );
}

export function InboxPanel() {
  return (
    <Card title="Waiting for a moderator" flush>
      <Loaded load={useOpenReleases()}>{(open) => <Waiting releases={waitingOf(open)} />}</Loaded>
    </Card>
  );
}

export function OwnReleasesPanel() {
  const own = useOpenReleases().data?.filter(({ mine }) => mine) ?? [];
  if (own.length === 0) return null;
  return (
    <Card title="Your releases" flush>
      <ReleaseList releases={own} addressOf={releaseUrl} />
    </Card>
  );
}
