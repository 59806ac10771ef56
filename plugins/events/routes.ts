import { z } from 'zod';
import { InvalidInput, keyPageQuery, named, readRoute, ROLES, text } from '../../server/index.js';
import type { Database, Route } from '../../server/index.js';
import { LATEST } from './cursor.js';
import { readFeed } from './read.js';
import type { EventTypes } from './registry.js';

export function feedRoute(database: Database, registry: EventTypes): Route {
  const shapes = registry.all.map(({ type, description, data }) =>
    z
      .object({ id: z.uuid(), type: z.literal(type), at: z.iso.datetime(), ...data.shape })
      .describe(description),
  );
  return readRoute({
    path: '/events',
    summary: 'Read what has happened, in the order in which it was committed',
    roles: ROLES,
    query: z.object({
      limit: keyPageQuery.shape.limit,
      cursor: text()
        .optional()
        .describe(`That of the answer before, or \`${LATEST}\` to start from now.`),
      types: text(2000).optional().describe('Only these types, separated by commas.'),
    }),
    response: z.object({
      items: z.array(named('Event', z.union(shapes))),
      cursor: z.string(),
      more: z.boolean().describe('True if asking again at once gives more.'),
    }),
    handle({ actor, query }) {
      const open = registry.namesOpenTo(actor);
      const types = query.types?.split(',') ?? open;
      const refused = types.find((type) => !open.includes(type));
      if (refused !== undefined) {
        throw InvalidInput.at('types', `"${refused}" is not one of ${open.join(', ')}.`);
      }
      // An app that has no cursor yet may well send an empty one.
      return readFeed(database, { types, limit: query.limit, cursor: query.cursor || undefined });
    },
  });
}
