import { z } from 'zod';
import { text } from '../../server/index.js';
import type { AdminResource } from '../contract.js';
import type { Place } from '../views.js';
import { SEARCH } from './action-context.js';

const MAX_PER_PAGE = 500;
const MAX_PAGE = 1_000_000;

export const propertiesIn = ({ properties }: Pick<AdminResource, 'properties'>, place: Place) =>
  Object.keys(properties).filter((name) => properties[name]?.in.includes(place));

export function isSortable({ properties, sort, source }: AdminResource, name: string): boolean {
  if (name === sort.sortBy) return true;
  const stored = source.decorate().properties[name];
  return Boolean(properties[name]?.in.includes('list') && stored?.isSortable());
}

/** Refuses to filter or sort by anything undeclared, which would give its values away. */
export function listQuery(resource: AdminResource) {
  const sortable = [...new Set([resource.sort.sortBy, ...Object.keys(resource.properties)])].filter(
    (name) => isSortable(resource, name),
  );
  const filters = propertiesIn(resource, 'filter').map(
    (name) => [`filters.${name}`, text(1000).optional()] as const,
  );
  const wholeUpTo = (most: number) => {
    const error = `Give a whole number from 1 to ${most}.`;
    return z.coerce.number(error).int(error).min(1, error).max(most, error);
  };
  return z.strictObject({
    ...(Object.fromEntries(filters) as object),
    search: text().optional(),
    page: wholeUpTo(MAX_PAGE).default(1),
    perPage: wholeUpTo(MAX_PER_PAGE).default(25),
    sortBy: z.enum(sortable, 'This list cannot be sorted by that.').default(resource.sort.sortBy),
    direction: z.enum(['asc', 'desc']).default(resource.sort.direction),
  });
}

export type ListQuery = z.output<ReturnType<typeof listQuery>>;

/** As AdminJS's list action expects it. */
export function adminQuery({ search, ...query }: ListQuery): Record<string, unknown> {
  const entries = Object.entries({ ...query, [`filters.${SEARCH}`]: search });
  return Object.fromEntries(entries.filter(([, value]) => value));
}
