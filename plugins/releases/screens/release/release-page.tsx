import { Card, Details, Loaded, LocalTime, useLoad } from '../../../../admin/screens/index.js';
import type { Load, RecordProps } from '../../../../admin/screens/index.js';
import { StatusBadge, Timeline } from '../../../state-machine/screens/index.js';
import type { Preview } from '../../impact/schema.js';
import type { ReleaseDetail } from '../../routes/releases.js';
import { ImpactDetails } from '../impact/details.js';
import { whileRunning } from '../impact/impact-panel.js';
import { ImpactSummary } from '../impact/summary.js';
import { ReleaseButtons, ReleaseTools } from './buttons.js';
import { Changes } from './changes.js';
import { Conflicts } from './conflicts.js';
import { Imports } from './imports.js';
import { Leftovers } from './leftovers.js';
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
  return <Loaded load={load}>{(release) => <Review key={release.id} release={release} />}</Loaded>;
}

function Review({ release }: { release: ReleaseDetail }) {
  const { id, status, changeCount, repricing } = release;
  const hasImpact = changeCount > 0 && status !== 'discarded' && repricing.waiting === 0;
  const impact = useLoad<Preview>(hasImpact ? `/releases/${id}/impact` : null, {
    pollMs: whileRunning,
  });
  const isPublished = status === 'published';
  return (
    <>
      <Notices release={release} />
      {release.conflicts > 0 && <Conflicts release={release} />}
      {hasImpact && (
        <Card title={isPublished ? 'What it did to rosters' : 'If it were published now'}>
          <Loaded load={impact}>{(preview) => <ImpactSummary preview={preview} />}</Loaded>
        </Card>
      )}
      {release.reverts !== null && status !== 'discarded' && <Leftovers release={release} />}
      <div className="with-aside">
        <Changes release={release} />
        <div className="stack">
          <About release={release} />
          {!isPublished && <Imports release={release} />}
          <Timeline model="Release" id={id} />
        </div>
      </div>
      {impact.data?.status === 'ready' && !(isPublished && impact.data.impact.rosters === 0) && (
        <Card title="Roster by roster">
          <ImpactDetails preview={impact.data} />
        </Card>
      )}
    </>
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
