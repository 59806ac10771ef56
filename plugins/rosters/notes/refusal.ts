import { z } from 'zod';
import { Conflict, type Route, type WriteRoute } from '../../../server/index.js';
import type { NoteChanges } from './note.js';

const refuse = z
  .enum(['breaches', 'notes'], 'Use one of: breaches, notes.')
  .optional()
  .describe('Answers 409 and changes nothing, if this adds or worsens a breach, or any note.');

type Query = { refuse?: z.output<typeof refuse> } & Record<string, unknown>;

/**
 * Gives `?refuse=` to a route that answers with `addedNotes`. The refusal undoes the request's unit
 * of work, so a batch is judged by where it ends, and not by its steps.
 */
export function refusable(route: Route): Route {
  if (route.method === 'GET') return route;
  return {
    ...route,
    query: ((route.query as z.ZodObject | undefined) ?? z.object({})).extend({ refuse }),
    async handle(request: Parameters<WriteRoute['handle']>[0]) {
      const { refuse: wanted, ...query } = request.query as Query;
      const answer = (await route.handle({ ...request, query })) as NoteChanges;
      const addedNotes = answer.addedNotes.filter(
        ({ isBreach }) => wanted === 'notes' || (wanted === 'breaches' && isBreach),
      );
      if (addedNotes.length === 0) return answer;
      const titles = new Set(addedNotes.map(({ title }) => `“${title}”`));
      throw new Conflict(
        `This would go against ${new Intl.ListFormat('en').format(titles)}.`,
        addedNotes.map(({ title, message }) => ({ path: '', message: `${title}: ${message}` })),
        { addedNotes },
      );
    },
  };
}
