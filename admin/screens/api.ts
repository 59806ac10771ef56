import { Refusal, type Problem } from '../../server/errors.js';
import { LOGIN, READ_ONLY_VIEW, ROOT, withQuery, type Query } from '../addresses.js';

/** A refusal from the server, or status 0 when it could not be reached. `details` is the whole answer. */
export class ApiError extends Refusal {}

export interface ApiRequest {
  /** The default is GET, or POST with a body. */
  method?: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** A route's path, such as `/rosters`. */
  path: string;
  query?: Query;
  /** Sent as JSON, or as it is if it is a `Blob` or `File`. */
  body?: unknown;
}

interface Transport {
  csrfToken?: string;
  idempotencyKey?: string;
  signal?: AbortSignal;
  /** `api` is where AdminJS's own addresses are. */
  root?: 'v1' | 'api';
}

const withView = (address: string, query?: Query) =>
  withQuery(address, {
    ...query,
    [READ_ONLY_VIEW]: new URLSearchParams(location.search).get(READ_ONLY_VIEW),
  });

/** The address of a route, for a link that downloads. */
export const apiUrl = (path: string, query?: Query) => withView(`${ROOT}/v1${path}`, query);

export const signInUrl = () => withQuery(LOGIN, { next: location.pathname + location.search });

export async function callApi<Answer>(
  { path, query, body, method = body === undefined ? 'GET' : 'POST' }: ApiRequest,
  { csrfToken, idempotencyKey, signal, root = 'v1' }: Transport = {},
): Promise<Answer> {
  const isFile = body instanceof Blob;
  const headers = new Headers();
  if (csrfToken) headers.set('X-CSRF-Token', csrfToken);
  if (idempotencyKey) headers.set('Idempotency-Key', idempotencyKey);
  if (body !== undefined) {
    headers.set('Content-Type', isFile ? 'application/octet-stream' : 'application/json');
  }
  const response = await fetch(withView(`${ROOT}/${root}${path}`, query), {
    method,
    headers,
    signal,
    body: isFile ? body : JSON.stringify(body),
  }).catch(() => {
    throw new ApiError(0, 'The server could not be reached. Check the connection and try again.');
  });
  const isJson = response.headers.get('Content-Type')?.includes('json');
  const answer: unknown = await (isJson ? response.json() : response.text());
  if (response.ok) return answer as Answer;

  const problem = (isJson ? answer : {}) as { detail?: string; problems?: Problem[] };
  const message = problem.detail ?? `The server answered with status ${response.status}.`;
  throw new ApiError(response.status, message, problem.problems, problem);
}

export const asApiError = (error: unknown) =>
  error instanceof ApiError ? error : new ApiError(0, String(error));

/** A value as it arrives in the browser. */
export type Sent<Value> = Value extends Date
  ? string
  : Value extends string
    ? Value
    : Value extends object
      ? { [Name in keyof Value]: Sent<Value[Name]> }
      : Value;
