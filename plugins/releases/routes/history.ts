import { z } from 'zod';
import * as server from '../../../server/index.js';
import { readChanges, type Revision, type Sections } from '../../content/index.js';
import type { ReleaseServices } from '../services.js';
import { OPEN, type Status } from '../statuses.js';
import { diffOf, diffSchema } from '../wording/diff.js';

const revisionSchema = (sections: Sections) =>
  diffSchema(sections).extend({
    id: z.int(),
    author: z.string(),
    at: z.iso.datetime(),
    release: z.object({ id: z.int(), name: z.string(), direct: z.boolean() }),
  });

export type RevisionView = z.output<ReturnType<typeof revisionSchema>>;

export interface PendingChange {
  id: number;
  name: string;
  status: Status;
}

type StoredRevision = Revision & Pick<RevisionView, 'author' | 'release'> & { at: Date };

/** The routes that list a content row's revisions, and the open releases that change it. */
export function historyRoutes({ database, content }: ReleaseServices): server.Route[] {
  return [
    server.readRoute({
      path: '/content/:section/:key/revisions',
      summary: 'List a row’s revisions, newest first, even after it is deleted',
      roles: server.STAFF,
      query: server.serialPageQuery,
      response: server.pageSchema(revisionSchema(content.registry)),
      async handle({ params, query: { limit, cursor } }): Promise<server.Page<RevisionView>> {
        const revisions = await database.rows<StoredRevision>(
          `SELECT revision.id, section, key, before, after, actor AS author, at,
             json_build_object('id', releases.id, 'name', name, 'direct', direct) AS release
           FROM content_revisions revision
             JOIN content_versions USING (version) JOIN releases USING (version)
           WHERE (section, key) = ($1, $2) AND ($3::bigint IS NULL OR revision.id < $3)
           ORDER BY revision.id DESC LIMIT $4`,
          [content.registry.require(params.section), params.key, cursor, limit + 1],
        );
        const book = await content.rulebook();
        const told = readChanges(book.sections, revisions).map((revision) => {
          const { id, author, at, release } = revision;
          return { id, author, at: at.toISOString(), release, ...diffOf(book, revision) };
        });
        return server.pageOf(told, limit, ({ id }) => id);
      },
    }),
    server.readRoute({
      internal: true,
      path: '/content/:section/:key/pending',
      summary: 'List the open releases that change a row',
      roles: server.STAFF,
      handle: ({ params }) =>
        database.rows<PendingChange>(
          `SELECT id, name, status FROM releases JOIN release_changes ON release_id = id
           WHERE (section, key) = ($1, $2) AND status = ANY($3) ORDER BY id`,
          [content.registry.require(params.section), params.key, OPEN],
        ),
    }),
  ];
}
