import { z } from 'zod';
import { InvalidInput, NotFound, oneRow, requireRole, text } from '../../../server/index.js';
import type { Hook, Reader, Work } from '../../../server/index.js';
import { rowIdText, titleOfChange, type RowId, type Sections } from '../../content/index.js';
import { findRelease, type ReleaseServices } from '../services.js';
import type { Release } from './machine.js';

export const COMMENTERS = ['curator', 'moderator'] as const;

export const newCommentSchema = (sections: Sections) =>
  z.strictObject({
    text: text(10_000).min(1, 'Write a comment first.'),
    change: z
      .strictObject({ section: sections.nameSchema, key: text(1000) })
      .nullish()
      .describe('The change that it is about. Without one, it is about the whole release.'),
  });

export const commentSchema = z.object({
  id: z.int(),
  text: z.string(),
  author: z.string(),
  createdAt: z.iso.datetime(),
  change: z
    .object({ section: z.string(), key: z.string(), title: z.string() })
    .nullable()
    .describe('The change that it is about, which may since have been taken out.'),
  resolved: z.boolean(),
  resolvedBy: z.string().nullable(),
  resolvedAt: z.iso.datetime().nullable(),
});

export type Comment = z.output<typeof commentSchema>;

/** A comment that has just been written, by the actor of `work`. */
export interface NewComment {
  readonly work: Work;
  readonly release: Release;
  readonly comment: Comment;
}

const COLUMNS = `id, text, author, created_at AS "createdAt", change,
  resolved_at IS NOT NULL AS resolved, resolved_by AS "resolvedBy", resolved_at AS "resolvedAt"`;

type Stored = Omit<Comment, 'createdAt' | 'resolvedAt'> & {
  createdAt: Date;
  resolvedAt: Date | null;
};

const commentOf = (row: Stored): Comment => ({
  ...row,
  createdAt: row.createdAt.toISOString(),
  resolvedAt: row.resolvedAt?.toISOString() ?? null,
});

export async function listComments(reader: Reader, releaseId: number): Promise<Comment[]> {
  const rows = await reader.rows<Stored>(
    `SELECT ${COLUMNS} FROM release_comments WHERE release_id = $1 ORDER BY id`,
    [releaseId],
  );
  return rows.map(commentOf);
}

/** The title is kept with the comment, which outlives a change that is taken out. */
async function titledChange({ proposals }: ReleaseServices, release: Release, row: RowId) {
  const proposal = await proposals.of(release);
  const change = proposal.changeTo(row);
  if (change) return { ...row, title: titleOfChange(proposal.names, change) };
  const message = `This release does not change ${rowIdText(row)}.`;
  throw new InvalidInput([{ path: 'change', message }]);
}

/** A comment is no edit: it leaves the release's revision, status and authors as they are. */
export async function addComment(
  services: ReleaseServices,
  afterComment: Hook<NewComment>,
  work: Work,
  releaseId: number | string,
  given: z.output<ReturnType<typeof newCommentSchema>>,
): Promise<Comment> {
  const { actor } = work;
  requireRole(actor, COMMENTERS, 'comment on a release');
  const release = await findRelease(services, releaseId);
  const change = given.change && (await titledChange(services, release, given.change));
  const row = await oneRow<Stored>(
    work,
    `INSERT INTO release_comments (release_id, author_id, author, text, change)
     VALUES ($1, $2, $3, $4, $5) RETURNING ${COLUMNS}`,
    [release.id, actor.id, actor.name, given.text, change ? JSON.stringify(change) : null],
  );
  const comment = commentOf(row);
  await afterComment.run({ work, release, comment });
  return comment;
}

/** Resolving a comment again keeps who did so first. */
export async function setResolved(
  services: ReleaseServices,
  work: Work,
  address: { release: string; comment: string },
  resolved: boolean,
): Promise<Comment> {
  requireRole(work.actor, COMMENTERS, 'resolve a comment');
  const release = await findRelease(services, address.release);
  const [row] = await work.rows<Stored>(
    `UPDATE release_comments SET
       resolved_by = CASE WHEN $3 THEN coalesce(resolved_by, $4) END,
       resolved_at = CASE WHEN $3 THEN coalesce(resolved_at, now()) END
     WHERE release_id = $1 AND id::text = $2 RETURNING ${COLUMNS}`,
    [release.id, address.comment, resolved, work.actor.name],
  );
  if (!row) throw new NotFound(`“${release.name}” has no comment "${address.comment}".`);
  return commentOf(row);
}
