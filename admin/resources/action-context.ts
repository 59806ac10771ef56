import type { ActionContext, Filter } from 'adminjs';
import { searchWords, type Actor, type Work } from '../../server/index.js';
import type { ActionAnswer } from '../views.js';

/** What handlers, hooks and the methods of a resource are given. */
export interface BackOfficeContext extends ActionContext {
  /** The action's unit of work. */
  work: Work;
  /** It is a GET, which sees one moment of the database and cannot write. */
  readOnly: boolean;
  /** The record's values when the user opened it, if their form says. */
  base?: Record<string, unknown>;
  /** What was posted, for the methods of a resource that AdminJS gives no payload. */
  payload?: Record<string, unknown>;
  /** A resource that writes may put here what the user is to be told of it. */
  outcome?: Pick<ActionAnswer, 'notice' | 'warnings'>;
}

/** The filter that carries the text of the search box. */
export const SEARCH = '$search';

/** Who is asking, inside a method of a resource. */
export function actorOf(context: Pick<ActionContext, 'currentAdmin'> | undefined): Actor {
  const actor = context?.currentAdmin?.actor as Actor | undefined;
  if (!actor) throw new Error('A resource was used without an actor.');
  return actor;
}

/** The words in the search box, and the value of each filter. A time's value is `FROM/TO`. */
export function criteriaOf(filter: Filter): { words: string[]; values: [string, string][] } {
  const given = Object.values(filter.filters).flatMap(({ path, value }): [string, string][] =>
    typeof value === 'string' ? [[path, value]] : [],
  );
  const search = given.find(([name]) => name === SEARCH)?.[1];
  return { words: searchWords(search), values: given.filter(([name]) => name !== SEARCH) };
}
