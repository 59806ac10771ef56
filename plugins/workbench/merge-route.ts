import { z } from 'zod';
import { parseInput, writeRoute, type Route } from '../../server/index.js';
import { requireRow, saveResultSchema, type ContentPlugin } from '../content/index.js';
import { writesOf } from './edits/edit.js';
import { merge, mergeInput } from './edits/merge.js';

export function mergeRoute(content: ContentPlugin): Route {
  return writeRoute({
    method: 'POST',
    path: '/content/:section/:key/merge',
    summary: 'Merge equipment, a fighter type or an equipment category into another',
    roles: ['curator'],
    body: mergeInput.pick({ into: true }),
    response: saveResultSchema.extend({
      dropped: z.array(z.string()).describe('What the duplicate said, where the survivor differs.'),
      repricing: z.int().describe('How many rosters are being moved or repriced.'),
    }),
    async handle({ actor, work, params, body }) {
      const book = await content.rulebookFor(actor);
      const { section, key: source } = requireRow(book, params);
      const input = parseInput(mergeInput, { section, source, ...body });
      const { title, rows, skipped = [] } = await merge.plan(book, input, work);
      return { ...(await content.save(work, writesOf(book, rows), { title })), dropped: skipped };
    },
  });
}
