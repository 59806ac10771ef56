import { Router, type Request, type Response } from 'express';
import { hasRole, type Actor } from '../actor.js';
import { Forbidden, NoDryRun, parseInput, SetupError } from '../errors.js';
import type { Kernel } from '../kernel.js';
import { answerOf, sendFile, sendJson, type Answer } from './answer.js';
import { CachedAnswer, sendCached } from './cached-answer.js';
import { actOnce, attemptOf } from './idempotency.js';
import { parseBody, readAddress, readBytes } from './input.js';
import { noSuchRoute, problemHandler } from './problem.js';
import { readWriteQuery } from './query.js';
import { FileAnswer, type Route, type WriteRoute } from './route.js';

/** Says who is calling, or throws a `Refusal`. It runs before any of the body is read. */
export type Authenticate = (request: Request, response: Response) => Actor | Promise<Actor>;

/** Serves routes, and answers everything else that reaches it with a problem document. */
export function routeRouter(
  kernel: Kernel,
  routes: readonly Route[],
  authenticate: Authenticate,
  { internal = false } = {},
): Router {
  const router = Router({ caseSensitive: true });
  router.use(async (request, response, next) => {
    response.set('Cache-Control', 'no-store');
    response.locals.actor = await authenticate(request, response);
    next();
  });
  for (const route of inMatchingOrder(routes)) {
    if (route.internal && !internal) continue;
    const method = route.method.toLowerCase() as Lowercase<Route['method']>;
    router[method](route.path, async (request, response) => {
      const answer = await run(kernel, route, request, response);
      if (answer instanceof CachedAnswer) await sendCached(request, response, answer);
      else if (answer instanceof FileAnswer) await sendFile(response, answer);
      else sendJson(response, answer);
    });
  }
  return router.use(noSuchRoute, problemHandler(kernel.log));
}

async function run(
  { database }: Kernel,
  route: Route,
  request: Request,
  response: Response,
): Promise<Answer | CachedAnswer> {
  const actor = response.locals.actor as Actor;
  if (!hasRole(actor, route.roles)) {
    const allowed = [...new Set([...route.roles, 'admin'])].join(', ');
    throw new Forbidden(`The ${actor.role} role may not do this. It is open to: ${allowed}.`);
  }
  const { params, query: given } = readAddress(request);
  if (route.method === 'GET') {
    const query = route.query && parseInput(route.query, given);
    const result = await route.handle({ actor, params, query, body: undefined });
    return result instanceof CachedAnswer ? result : answerOf(result);
  }

  const input = { actor, params, ...readWriteQuery(route, given) };
  if (input.dryRun && route.noDryRun) throw new NoDryRun(route.noDryRun);
  const act = () => write(database, route, input, request, response);
  return route.upload ? oneUploadAtATime(request, act) : act();
}

/**
 * An upload takes many times its size in memory, so a process works on one at a time. The others
 * wait unread. The queue is kept on the app, which the API and the back office share.
 */
function oneUploadAtATime(request: Request, act: () => Promise<Answer>): Promise<Answer> {
  const queue = request.app.locals as { lastUpload?: Promise<unknown> };
  const turn = Promise.resolve(queue.lastUpload).then(act);
  queue.lastUpload = Promise.allSettled([turn]).then(() => undefined);
  return turn;
}

type WriteInput = { actor: Actor; params: Record<string, string> } & ReturnType<
  typeof readWriteQuery
>;

async function write(
  database: Kernel['database'],
  route: WriteRoute,
  { dryRun, routeDeclaresDryRun, ...input }: WriteInput,
  request: Request,
  response: Response,
): Promise<Answer> {
  const { actor } = input;
  const bytes = await readBytes(route, request, response);
  const body = await parseBody(route, request, bytes);
  const readOnly = route.readOnly?.(input.query) ?? false;
  const attempt = readOnly || dryRun ? undefined : attemptOf(route, request, bytes);
  if (dryRun) response.set('Dry-Run', 'true');
  const answer = await database.work(
    actor,
    async (work) => {
      const act = async () => answerOf(await route.handle({ ...input, body, work }), route.status);
      if (!attempt) return act();
      const { answer, replayed } = await actOnce(work, attempt, act);
      if (replayed) response.set('Idempotent-Replayed', 'true');
      return answer;
    },
    { readOnly, dryRun },
  );
  // A file is made after the rollback, so only a route with its own dry run may answer with one.
  if (dryRun && answer instanceof FileAnswer && !readOnly && !routeDeclaresDryRun) {
    throw new NoDryRun('Its answer is a file, which is made after the change is saved.');
  }
  return answer;
}

/** Puts `/content/search` before `/content/:section`, whichever plugins they come from. */
function inMatchingOrder(routes: readonly Route[]): Route[] {
  const seen = new Set<string>();
  for (const { method, path } of routes) {
    const shape = `${method} ${path.replace(/:\w+/g, ':')}`;
    if (seen.has(shape)) throw new SetupError(`Two routes serve ${method} ${path}: rename one.`);
    seen.add(shape);
  }
  const rank = ({ path }: Route) =>
    path.replace(/\/[^/]*/g, (step) => (step[1] === ':' ? '1' : '0'));
  return routes.toSorted((one, other) => rank(one).localeCompare(rank(other)));
}
