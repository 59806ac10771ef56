import { Router, type RequestHandler } from 'express';
import {
  asksForDryRun,
  hasRole,
  NoDryRun,
  problemHandler,
  routeRouter,
  routesOf,
  type AccountsPlugin,
  type Actor,
  type Kernel,
  type Plugin,
} from '../server/index.js';
import { adminJsRoutes } from './actions/adminjs-routes.js';
import { actionRoutes } from './actions/routes.js';
import { ActionRunner } from './actions/runner.js';
import { LOGIN, withQuery } from './addresses.js';
import { buildAssets } from './assets/assets.js';
import { shellDocument } from './assets/documents.js';
import { auditLogPart } from './audit-log.js';
import { catalogueOf } from './catalogue.js';
import type { AdminPart } from './contract.js';
import { destinationsOf, QUEUE_BOARD, type Destination } from './destinations.js';
import { hostPart } from './host-part.js';
import { backOfficeRoutes } from './host-routes.js';
import { queueBoard } from './queue-board.js';
import { readRouter } from './resources/read-router.js';
import { onlyReads, refuseOtherSites } from './session/cross-site.js';
import { readView, withinView } from './session/read-only-view.js';
import { authenticateSession, currentActor, sessions } from './session/sessions.js';
import { signInRouter } from './session/sign-in.js';

/** Everything under `/admin`. */
export async function backOffice(
  kernel: Kernel,
  { plugins, accounts }: { plugins: readonly Plugin[]; accounts: AccountsPlugin },
): Promise<Router> {
  const parts: AdminPart[] = await Promise.all(
    plugins.map(async (plugin) => (await plugin.admin?.()) ?? {}),
  );
  const catalogue = catalogueOf([hostPart, auditLogPart(accounts), ...parts]);
  for (const warning of catalogue.resources.flatMap(({ warnings }) => warnings)) {
    kernel.log.warn(warning);
  }
  const assets = await buildAssets(catalogue);
  const runner = new ActionRunner(kernel.database, catalogue.admin);
  const actions = catalogue.resources.flatMap((resource) => actionRoutes(runner, resource));
  const adminJs = adminJsRoutes(runner, catalogue.resources);
  const routes = backOfficeRoutes(kernel, catalogue, [...routesOf(plugins), ...actions], adminJs);
  const authenticate = withinView(authenticateSession(accounts));
  const shell = shellDocument(assets, parts);

  await accounts.sealSecondFactors();

  const router = Router({ caseSensitive: true });
  router.use('/assets', assets.router);
  router.use(refuseOtherSites, await sessions(kernel, accounts), readView);
  router.use('/v1', readRouter(runner, catalogue, authenticate), problemHandler(kernel.log));
  router.use('/v1', routeRouter(kernel, routes, authenticate, { internal: true }));
  router.use('/api', routeRouter(kernel, adminJs, authenticate, { internal: true }));
  router.use(refuseDryRuns, signInRouter(accounts, assets, shell), requireSignIn(accounts));

  // Sends the usual page with this status. The browser's code then explains the refusal or the
  // wrong address.
  const showShell =
    (status: number): RequestHandler =>
    (_request, response) =>
      void response.status(status).type('html').send(shell);
  const admit =
    (roles: Destination['roles']): RequestHandler =>
    (request, response, next) =>
      hasRole(response.locals.actor as Actor, roles)
        ? next()
        : showShell(403)(request, response, next);

  router.use(QUEUE_BOARD, admit([]), queueBoard(kernel, QUEUE_BOARD, assets.url('logo.svg')));
  for (const { path, roles } of destinationsOf(catalogue)) {
    const below = path.startsWith('/pages/') ? '{/*below}' : '';
    router.get(path + below, admit(roles), showShell(200));
  }
  return router.get('/*unknown', showShell(404));
}

/** For the writes that are not routes: signing in and out, and the queue board's buttons. */
const refuseDryRuns: RequestHandler = (request, _response, next) => {
  if (onlyReads(request) || !asksForDryRun(request.query)) return next();
  throw new NoDryRun('Sessions and queues are changed outside any transaction.');
};

function requireSignIn(accounts: AccountsPlugin): RequestHandler {
  return async (request, response, next) => {
    response.set('Cache-Control', 'no-store');
    response.locals.actor = await currentActor(accounts, request);
    if (response.locals.actor) return next();
    const wanted = request.path === '/' ? undefined : request.originalUrl;
    response.redirect(303, withQuery(LOGIN, { next: wanted }));
  };
}
