import { Conflict, oneRow, type Work } from '../../../server/index.js';
import { linkVersion, stateAfter } from '../../content/index.js';
import type { AfterChange, ContentPlugin, Origin } from '../../content/index.js';
import type { Machine, Stateful } from '../../state-machine/index.js';
import { publishFirst } from '../drafts/bases.js';
import { refuseConflicts } from '../drafts/conflicts.js';
import type { Proposals } from '../drafts/proposals.js';
import { dropAllChanges } from '../drafts/stored-changes.js';
import { forgetImports } from '../drafts/stored-imports.js';
import { NEXT_POSITION, type ReleaseRow } from '../models.js';
import { releaseUrl, type Status } from '../statuses.js';

export interface PublishingServices {
  content: ContentPlugin;
  proposals: Proposals;
}

/**
 * The origin of a write that publishes a release. `recordDirectWrite` skips it, as it has its
 * release.
 */
class ReleaseOrigin implements Origin {
  readonly title: string;
  readonly link: string;
  readonly author: string;

  constructor({ id, name, authors }: ReleaseRow) {
    this.title = name;
    this.link = releaseUrl(id);
    this.author = new Intl.ListFormat('en').format(new Set(Object.values(authors)));
  }
}

/** Puts a release live. The work holds the content lock and the release's. */
export async function publish(
  { content, proposals }: PublishingServices,
  work: Work,
  release: ReleaseRow,
) {
  // An admin can force a status, which passes the guards by.
  const [base] = await proposals.basesOf(release);
  if (base) throw new Conflict(publishFirst(base));
  const proposal = await proposals.of(release);
  refuseConflicts(proposal);
  const writes = proposal.changes.map(stateAfter);
  const written = await content.write(work, writes, new ReleaseOrigin(release));
  await dropAllChanges(work, release.id);
  await forgetImports(work, release.id);
  const { position } = await oneRow<{ position: number }>(
    work,
    `SELECT ${NEXT_POSITION} AS position`,
  );
  const now = new Date();
  release.set({
    position,
    version: written.version,
    repricing: written.repricing,
    changeCount: writes.length - written.unchanged,
    publishedBy: work.actor.name,
    publishedAt: now,
    editedAt: now,
  });
}

/** Records any other live write, such as an admin's save or a retirement, as a release. */
export async function recordDirectWrite(
  machine: Pick<Machine<Stateful, Status>, 'record'>,
  { work, origin, after, changes, outcome }: AfterChange,
): Promise<void> {
  if (origin instanceof ReleaseOrigin) return;
  const { id: actorId, name } = work.actor;
  const { id } = await oneRow<{ id: number }>(
    work,
    `INSERT INTO releases (status, direct, name, created_by, published_by, published_at, authors,
       change_count, version, repricing)
     VALUES ('published', true, $1, $2, $2, now(), $3, $4, $5, $6) RETURNING id`,
    [origin.title, name, { [actorId]: name }, changes.length, after.version, outcome.repricing],
  );
  await machine.record(work, [{ instanceId: id, from: null, to: 'published' }]);
  if (!origin.link) await linkVersion(work, after.version, releaseUrl(id));
}
