import { Card, Details, Loaded, LocalTime, useLoad } from '../../../../admin/screens/index.js';
import type { Load, RecordProps } from '../../../../admin/screens/index.js';
import { StatusBadge, Timeline } from '../../../state-machine/screens/index.js';
import type { Preview } from '../../impact/schema.js';
import type { ReleaseDetail } from '../../routes/releases.js';
import { PreviewState, whileRunning } from '../impact/impact-panel.js';
import { ReleaseButtons, ReleaseTools } from './buttons.js';
import { Changes } from './changes.js';
import { Conflicts } from './conflicts.js';
import { Notices } from './notices.js';
import { useRelease } from './use-release.js';

/** The list has a column for the status. */
export function ReleaseBadge({ record, place }: RecordProps & { place?: string }) {
  return place !== 'list' && <StatusBadge model="Release" status={String(record.params.status)} />;
}

export function ReleasePageButtons({ record }: RecordProps) {
  const { data: release } = useRelease(record.id);
  return release && <ReleaseButtons release={release} />;
}

export function ReleasePage({ record }: RecordProps) {
  return <ReleaseReview load={useRelease(record.id, { follow: true })} />;
}

/** All that there is to know about a release, for its own page and for the inbox. */
export function ReleaseReview({ load }: { load: Load<ReleaseDetail> }) {
  return (
    <Loaded load={load}>
      {(release) => (
        <>
          <Notices release={release} />
          {release.conflicts > 0 && <Conflicts release={release} />}
          <div className="with-aside">
            <Changes key={release.id} release={release} />
            <div className="stack">
              <About release={release} />
              <Timeline model="Release" id={release.id} />
            </div>
          </div>
          {release.changeCount > 0 && release.status !== 'discarded' && (
            <Effect release={release} />
          )}
        </>
      )}
    </Loaded>
  );
}

function Effect({ release: { id, status, repricing } }: { release: ReleaseDetail }) {
  const isRepricing = repricing.waiting > 0;
  const load = useLoad<Preview>(isRepricing ? null : `/releases/${id}/impact`, {
    pollMs: whileRunning,
  });
  if (isRepricing) return null;
  const [title, description] =
    status === 'published'
      ? ['What it did to rosters', 'As their ledgers record it.']
      : ['Effect on rosters', 'If it were published now.'];
  return (
    <Card title={title} description={description}>
      <Loaded load={load}>{(preview) => <PreviewState preview={preview} />}</Loaded>
    </Card>
  );
}

function About({ release }: { release: ReleaseDetail }) {
  const { notes, authors, createdBy, editedAt, publishedAt, publishedBy, direct } = release;
  const published = publishedAt && (
    <>
      <LocalTime value={publishedAt} />, {direct ? 'straight to live' : `by ${publishedBy}`}
    </>
  );
  return (
    <Card title="About">
      {notes && <p className="long-text">{notes}</p>}
      <Details
        items={[
          ['By', authors.join(', ') || createdBy],
          published ? ['Published', published] : ['Edited', <LocalTime value={editedAt} />],
        ]}
      />
      <ReleaseTools release={release} />
    </Card>
  );
}
