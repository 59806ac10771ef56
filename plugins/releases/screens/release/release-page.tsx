import { useState } from 'react';
import {
  Card,
  Details,
  Loaded,
  LocalTime,
  Slot,
  useLoad,
} from '../../../../admin/screens/index.js';
import type { Load, RecordProps } from '../../../../admin/screens/index.js';
import { StatusBadge, Timeline } from '../../../state-machine/screens/index.js';
import type { Preview } from '../../impact/schema.js';
import type { Comment } from '../../review/comments.js';
import type { ReleaseDetail } from '../../routes/releases.js';
import { hasStatusIn, OPEN } from '../../statuses.js';
import { ImpactDetails } from '../impact/details.js';
import { whileRunning } from '../impact/impact-panel.js';
import { ImpactSummary } from '../impact/summary.js';
import { ReleaseButtons, ReleaseTools } from './buttons.js';
import { ChangeDialog, type ChosenChange } from './change-dialog.js';
import { Changes } from './changes.js';
import { Comments, OpenComments } from './comments.js';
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
  const comments = useLoad<{ items: Comment[] }>(`/releases/${id}/comments`).data?.items ?? [];
  const [chosen, choose] = useState<ChosenChange>();
  const isPublished = status === 'published';
  return (
    <>
      <Notices release={release} />
      <OpenComments comments={comments} />
      {release.conflicts > 0 && <Conflicts release={release} />}
      <div className="with-aside">
        <div className="stack">
          {hasImpact && (
            <Card title={isPublished ? 'What it did to rosters' : 'If it were published now'}>
              <Loaded load={impact}>{(preview) => <ImpactSummary preview={preview} />}</Loaded>
            </Card>
          )}
          {hasStatusIn(OPEN, release) && <Slot name="release.review" release={release} />}
        </div>
        <About release={release} />
      </div>
      {release.reverts !== null && status !== 'discarded' && <Leftovers release={release} />}
      <Changes {...{ release, comments }} onOpen={choose} />
      {chosen && (
        <ChangeDialog
          {...{ release, comments }}
          change={chosen}
          onClose={() => choose(undefined)}
        />
      )}
      {impact.data?.status === 'ready' && !(isPublished && impact.data.impact.rosters === 0) && (
        <Card title="Roster by roster">
          <ImpactDetails preview={impact.data} />
        </Card>
      )}
      <div className="with-aside">
        <Comments {...{ release, comments }} onOpen={choose} />
        <div className="stack">
          {!isPublished && <Imports release={release} />}
          <Timeline model="Release" id={id} />
        </div>
      </div>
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
