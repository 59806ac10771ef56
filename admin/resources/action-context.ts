import { BaseRecord, type ActionContext, type BaseResource, type Filter } from 'adminjs';
import { searchWords, type Actor } from '../../server/index.js';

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

/** A record whose JSON values stay whole. AdminJS would flatten them, and mangle keys with dots. */
export function wholeRecord(params: object, resource: BaseResource): BaseRecord {
  return Object.assign(new BaseRecord({}, resource), { params });
}
