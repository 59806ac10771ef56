import type { z } from 'zod';
import type { Actor, Role } from '../actor.js';
import type { Work } from '../database/work.js';

type Schema = z.ZodType | undefined;
type Parsed<Source extends Schema> = Source extends z.ZodType ? z.output<Source> : undefined;

/** `/rosters/:roster/fighters/:fighter` gives `'roster' | 'fighter'`. */
type ParameterNames<Path extends string> = Path extends `${string}:${infer Name}/${infer Rest}`
  ? Name | ParameterNames<Rest>
  : Path extends `${string}:${infer Name}`
    ? Name
    : never;

export interface RouteRequest<Path extends string, Query, Body> {
  actor: Actor;
  params: Record<ParameterNames<Path>, string>;
  query: Query;
  body: Body;
}

interface Description<Path extends string, Query extends Schema> {
  /** Served under `/api/v1` for tokens, and under `/admin/v1` for the signed-in back office. */
  path: Path;
  summary: string;
  /** Who may call it, besides admins. */
  roles: readonly Role[];
  /** Serves the back office's own screens: absent from `/api/v1`, and free to change. */
  internal?: boolean;
  query?: Query;
  /** Describes the answer in the OpenAPI document. */
  response?: z.ZodType;
  /** The media types of a `FileAnswer`, for the OpenAPI document. */
  produces?: readonly string[];
  /** Has the OpenAPI document describe it again, more exactly, for each value of a parameter. */
  variants?: readonly RouteVariant[];
}

/** A route with one parameter filled in, such as `/content/equipment` for `/content/:section`. */
export interface RouteVariant {
  path: string;
  summary: string;
  query?: z.ZodType;
  body?: z.ZodType;
  response?: z.ZodType;
}

export interface ReadRoute<
  Path extends string = string,
  Query extends Schema = Schema,
  Result = unknown,
> extends Description<Path, Query> {
  method: 'GET';
  /** It gives a `CachedAnswer`, so the OpenAPI document lists its `ETag` and its 304. */
  cached?: boolean;
  handle(request: RouteRequest<Path, Parsed<Query>, undefined>): Result | Promise<Result>;
}

export interface WriteRoute<
  Path extends string = string,
  Query extends Schema = Schema,
  Body extends Schema = Schema,
  Result = unknown,
> extends Description<Path, Query> {
  method: 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** Validates a JSON body. With `upload`, it is given the body's bytes as a Buffer instead. */
  body?: Body;
  /** `json` describes, for the OpenAPI document, an upload that is JSON. */
  upload?: { maxBytes: number; json?: z.ZodType };
  /** Also takes the body as the text fields of a `multipart/form-data` form. */
  acceptsForm?: boolean;
  /** Of success: 200 unless stated, and 204 when the handler returns nothing. */
  status?: number;
  /** The request or its answer holds a secret. Neither is recorded, so a repeat gets a 409. */
  confidential?: boolean;
  /** True for a request that only previews. Its unit of work is a snapshot that cannot write. */
  readOnly?(query: Parsed<Query>): boolean;
  /** Refuses `?dryRun=true` with this sentence. For a handler that does what no rollback undoes. */
  noDryRun?: string;
  /**
   * Runs in one unit of work, which also records the answer under any `Idempotency-Key`. With
   * `?dryRun=true` it runs all the same, and the work is rolled back.
   */
  handle(
    request: RouteRequest<Path, Parsed<Query>, Parsed<Body>> & { work: Work },
  ): Result | Promise<Result>;
}

export type Route = ReadRoute | WriteRoute;

/** An answer that is not JSON, or too large to build in memory. */
export class FileAnswer {
  constructor(
    readonly contentType: string,
    /** Sends the content piece by piece. `write` waits for a slow reader, and throws if it left. */
    readonly send: (write: (piece: string | Uint8Array) => Promise<void>) => Promise<void>,
    /** Offers the answer as a download. */
    readonly filename?: string,
  ) {}
}

export function readRoute<Path extends string, Query extends Schema = undefined>(
  route: Omit<ReadRoute<Path, Query>, 'method'>,
): Route {
  return { ...route, method: 'GET' };
}

export function writeRoute<
  Path extends string,
  Query extends Schema = undefined,
  Body extends Schema = undefined,
>(route: WriteRoute<Path, Query, Body>): Route {
  return route;
}
