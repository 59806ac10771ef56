import { hasRole, type Actor } from '../server/index.js';
import { listUrl, pageUrl } from './addresses.js';
import type { Catalogue } from './catalogue.js';
import type { Counts } from './views.js';

/** Asks the counter of each page and list that this user may open. */
export async function countsFor({ pages, resources }: Catalogue, actor: Actor): Promise<Counts> {
  const places = [
    ...pages.map(({ name, roles, count }) => ({ address: pageUrl(name), roles, count })),
    ...resources.map(({ id, roles, count }) => ({ address: listUrl(id), roles, count })),
  ];
  const counts: Counts = {};
  for (const { address, roles, count } of places) {
    if (count && hasRole(actor, roles)) counts[address] = await count(actor);
  }
  return counts;
}
