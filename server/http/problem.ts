import { STATUS_CODES } from 'node:http';
import type { ErrorRequestHandler, RequestHandler } from 'express';
import type { Logger } from 'pino';
import { ConnectionError } from 'sequelize';
import { z } from 'zod';
import { Conflict, InvalidInput, NotFound, Refusal, SetupError } from '../errors.js';
import { sendJson, type JsonAnswer } from './answer.js';
import { TooManyRequests } from './rate-limit.js';

export const problemSchema = z.object({ path: z.string(), message: z.string() });

/** SQLSTATEs of a server that is stopping, starting or full, and the socket errors of a lost one. */
const OUTAGE_CODE = /^(08...|57P0.|53300|ECONNRESET|ECONNREFUSED|EPIPE|ETIMEDOUT)$/;
/** The driver gives these two no code. */
const OUTAGE_MESSAGE = /^(Connection terminated|Client has encountered a connection error)/;

/** Values that pass a schema, such as free-form metadata, and that PostgreSQL then refuses. */
const UNSTORABLE: Readonly<Record<string, string>> = {
  '22003': 'A number is too large to be stored.',
  '22021': 'The input holds a character that cannot be stored.',
  '22P05': 'The input holds a character that cannot be stored.',
  '22P02': 'The input holds a value that cannot be stored.',
};
const LOST_RACE = ['40001', '40P01'];
const BROKEN_REFERENCE = '23503';
const CANCELLED = '57014';

export const databaseUnavailable = () =>
  new Refusal(503, 'The database cannot be reached: try again in a moment.');

/** What to tell the user about any error. The text of an unexpected one stays in the log. */
export function refusalOf(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  // Sequelize wraps the driver's error as `original`.
  const thrown = Object(error) as NodeJS.ErrnoException & { original?: NodeJS.ErrnoException };
  const { name, code = '', message = '' } = thrown.original ?? thrown;
  if (name === 'URIError') return InvalidInput.at('', 'The address has a malformed % escape.');
  if (UNSTORABLE[code]) return InvalidInput.at('', UNSTORABLE[code]);
  if (LOST_RACE.includes(code)) return new Conflict('Another change got in the way: try again.');
  if (code === BROKEN_REFERENCE) {
    return new Conflict('This conflicts with a related record, which may just have been deleted.');
  }
  if (code === CANCELLED) return new Refusal(503, 'The database took too long: try again later.');
  const unreachable = error instanceof ConnectionError || error instanceof SetupError;
  if (unreachable || OUTAGE_CODE.test(code) || OUTAGE_MESSAGE.test(message)) {
    return databaseUnavailable();
  }
  return new Refusal(500, 'Something went wrong on the server. Its log has the cause.');
}

export function problemAnswer({ status, message, problems, details }: Refusal): JsonAnswer {
  const problem = { title: STATUS_CODES[status], status, detail: message };
  const listed = problems.length > 0 ? { problems } : {};
  return { status, body: JSON.stringify({ ...details, ...problem, ...listed }) };
}

export const noSuchRoute: RequestHandler = ({ method, baseUrl, path }) => {
  throw new NotFound(`There is no route ${method} ${baseUrl}${path}.`);
};

export function problemHandler(log: Logger): ErrorRequestHandler {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express counts the parameters.
  return (error: unknown, _request, response, _next) => {
    if (response.destroyed && response.headersSent) return;
    const refusal = refusalOf(error);
    if (refusal !== error) {
      const entry = { err: error, requestId: response.get('X-Request-Id') };
      log[refusal.status === 500 ? 'error' : 'warn'](entry, 'A request failed');
    }
    // Cutting the connection is the only way left to say that a download is incomplete.
    if (response.headersSent) return void response.destroy();
    if (refusal instanceof TooManyRequests) {
      response.set('Retry-After', String(refusal.retryAfterSeconds));
    }
    sendJson(response, problemAnswer(refusal));
  };
}
