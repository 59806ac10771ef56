import express, { type Request, type Response } from 'express';
import { InvalidInput, parseInput, Refusal, TooLarge } from '../errors.js';
import { parseForm } from './form.js';
import { parseJson, reservedName } from './json.js';
import type { WriteRoute } from './route.js';

const MEGABYTE = 1024 * 1024;
const MAX_JSON_BYTES = 4 * MEGABYTE;

/** The parameters of the path and the query, which hold only what can be stored. */
export function readAddress(request: Request) {
  const params = request.params as Record<string, string>;
  const query: Record<string, unknown> = { ...request.query };
  for (const [name, value] of [...Object.entries(params), ...Object.entries(query)]) {
    if (name === '__proto__') throw reservedName();
    if ([value].flat().some((text) => typeof text === 'string' && text.includes('\0'))) {
      throw InvalidInput.at(name, 'This holds a character that cannot be stored.');
    }
  }
  return { params, query };
}

/** The bytes of the body, never more than the route's limit, even when they come compressed. */
export async function readBytes(route: WriteRoute, request: Request, response: Response) {
  const limit = route.upload?.maxBytes ?? MAX_JSON_BYTES;
  const size = limit < MEGABYTE ? `${limit} bytes` : `${Math.floor(limit / MEGABYTE)} MB`;
  const tooLarge = () => new TooLarge(`The body is larger than the limit of ${size}.`);
  // The parser would answer only after the last byte had arrived.
  if (Number(request.get('Content-Length')) > limit) throw tooLarge();

  const failure = await new Promise<unknown>((resolve) => {
    express.raw({ type: () => true, limit })(request, response, resolve);
  });
  if (!failure) return (request.body as Buffer | undefined) ?? Buffer.alloc(0);
  const { status, message } = failure as Error & { status: number };
  if (status === 413) throw tooLarge();
  throw new Refusal(status === 415 ? 415 : 422, `The body could not be read: ${message}.`);
}

/** What the handler is given as `body`. No body at all counts as an empty object. */
export async function parseBody(
  route: WriteRoute,
  request: Request,
  bytes: Buffer,
): Promise<unknown> {
  if (route.upload) return route.body ? parseInput(route.body, bytes) : bytes;
  if (!route.body) {
    // This route ignores its body, but a `dryRun` in it must not lead to a real write.
    if (bytes.includes('"dryRun"')) throw InvalidInput.at('dryRun', 'Put this in the query.');
    return undefined;
  }
  if (bytes.length === 0) return parseInput(route.body, {});
  if (route.acceptsForm && request.is('multipart/form-data')) {
    return parseInput(route.body, await parseForm(bytes, request.get('Content-Type') ?? ''));
  }
  if (!request.is(['json', '+json'])) {
    throw new Refusal(415, 'Send the body as JSON, with "Content-Type: application/json".');
  }
  return parseInput(route.body, parseJson(bytes));
}
