import type { ActionType } from './views.js';

export const ROOT = '/admin';
export const LOGIN = `${ROOT}/login`;
export const LOGIN_CODE = `${LOGIN}/code`;
export const LOGOUT = `${ROOT}/logout`;
/** Where a user whose role requires a second factor sets one up. */
export const ENROL = `${LOGIN}/enrol`;

export type Query = Record<string, string | number | boolean | null | undefined>;

/** A template tag that keeps each value to one segment: path`/rosters/${key}`. */
export function path(texts: TemplateStringsArray, ...values: (string | number)[]): string {
  return String.raw(texts, ...values.map(encodeURIComponent));
}

/** Leaves out what is null, undefined or empty. */
export function withQuery(address: string, query: Query = {}): string {
  const given = Object.entries(query).filter(([, value]) => value != null && value !== '');
  const search = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  return given.length ? `${address}?${search.toString()}` : address;
}

/** The parameter that makes a page, and all that it asks of the server, a read-only view. */
export const READ_ONLY_VIEW = 'readOnlyView';

export const viewUrl = (page: string, view: string | number) =>
  withQuery(page, { [READ_ONLY_VIEW]: view });

export function filterQuery(filters: Query = {}): Query {
  return Object.fromEntries(
    Object.entries(filters).map(([name, value]) => [`filters.${name}`, value]),
  );
}

export const listUrl = (resource: string, filters?: Query) =>
  withQuery(ROOT + path`/resources/${resource}`, filterQuery(filters));

export const recordUrl = (resource: string, id: string | number, action = 'show') =>
  ROOT + path`/resources/${resource}/records/${id}/${action}`;

export const actionUrl = (resource: string, action: string, query?: Query) =>
  withQuery(ROOT + path`/resources/${resource}/actions/${action}`, query);

/** Where an action is served, below its resource. */
export const actionPath = (type: ActionType, action: string, id = ':id') =>
  `/${{ resource: 'actions', record: `records/${id}`, bulk: 'bulk' }[type]}/${action}`;

export const pageUrl = (name: string, ...below: (string | number)[]) =>
  [`${ROOT}/pages`, ...[name, ...below].map(encodeURIComponent)].join('/');
