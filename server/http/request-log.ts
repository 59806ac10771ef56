import { randomUUID } from 'node:crypto';
import type { RequestHandler } from 'express';
import type { Logger } from 'pino';
import type { Actor } from '../actor.js';

const USABLE_ID = /^[\w.:-]{1,100}$/;
/** Health checks, polls and static files, which would drown everything else. */
const ROUTINE = /^\/healthz$|\/v1\/(status|metrics)$|\.(js|css|svg|png|ico|woff2?)$/;

/** Gives each request an id, and logs one line for it. Queries, headers and bodies stay out. */
export function requestLog(log: Logger): RequestHandler {
  return (request, response, next) => {
    const { method, path, ip: address } = request;
    const offered = request.get('X-Request-Id') ?? '';
    const requestId = USABLE_ID.test(offered) ? offered : randomUUID();
    const started = performance.now();
    response.set('X-Request-Id', requestId);
    response.once('close', () => {
      const status = response.writableEnded ? response.statusCode : 'aborted';
      const actor = (response.locals.actor as Actor | undefined)?.id;
      const ms = Math.round(performance.now() - started);
      const routine = method === 'GET' && response.statusCode < 400 && ROUTINE.test(path);
      log[routine ? 'debug' : 'info'](
        { status, ms, actor, address, requestId },
        `${method} ${path}`,
      );
    });
    next();
  };
}
