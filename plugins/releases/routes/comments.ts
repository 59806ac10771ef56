import { z } from 'zod';
import { readRoute, STAFF, writeRoute, type Hook, type Route } from '../../../server/index.js';
import { addComment, COMMENTERS, commentSchema, listComments } from '../review/comments.js';
import { newCommentSchema, setResolved, type NewComment } from '../review/comments.js';
import { findRelease, type ReleaseServices } from '../services.js';

export function commentRoutes(services: ReleaseServices, afterComment: Hook<NewComment>): Route[] {
  return [
    readRoute({
      path: '/releases/:release/comments',
      summary: 'List the comments on a release and on its changes, oldest first',
      roles: STAFF,
      response: z.object({ items: z.array(commentSchema) }),
      async handle({ params }) {
        const { id } = await findRelease(services, params.release);
        return { items: await listComments(services.database, id) };
      },
    }),
    writeRoute({
      method: 'POST',
      path: '/releases/:release/comments',
      summary: 'Comment on a release, or on one of its changes. This is no edit',
      roles: COMMENTERS,
      body: newCommentSchema(services.content.registry),
      status: 201,
      response: commentSchema,
      handle: ({ work, params, body }) =>
        addComment(services, afterComment, work, params.release, body),
    }),
    writeRoute({
      method: 'PATCH',
      path: '/releases/:release/comments/:comment',
      summary: 'Resolve a comment, or open it again',
      roles: COMMENTERS,
      body: z.strictObject({ resolved: z.boolean() }),
      response: commentSchema,
      handle: ({ work, params, body }) => setResolved(services, work, params, body.resolved),
    }),
  ];
}
