import express, { type Express, type RequestHandler } from 'express';
import helmet from 'helmet';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import type { AccountsPlugin } from '../accounts/index.js';
import type { Database } from '../database/database.js';
import { Unauthorized } from '../errors.js';
import type { Kernel } from '../kernel.js';
import type { Plugin } from '../plugin.js';
import { inTime } from '../queue/deadline.js';
import { routesOf } from './installation-routes.js';
import { referenceRouter } from './openapi/router.js';
import { databaseUnavailable, noSuchRoute, problemHandler } from './problem.js';
import { spendAllowance } from './rate-limit.js';
import { requestLog } from './request-log.js';
import { routeRouter, type Authenticate } from './router.js';

const HEALTH_TIMEOUT_MS = 5000;

export interface HttpOptions {
  plugins: readonly Plugin[];
  accounts: AccountsPlugin;
  /** Mounted at `/admin`. */
  backOffice?: RequestHandler;
  /** Whose `X-Forwarded-*` headers to believe: a number of hops, or a list of addresses. */
  trustProxy?: number | string;
  /** For each token, in each process. */
  requestsPerMinute?: number;
}

export function createHttpApp(kernel: Kernel, options: HttpOptions): Express {
  const { plugins, accounts, backOffice, trustProxy = 0, requestsPerMinute = 300_000 } = options;
  const routes = routesOf(plugins);
  const app = express();
  app.set('trust proxy', trustProxy).set('etag', false);
  app.use(requestLog(kernel.log), securityHeaders());
  app.get('/healthz', health(kernel.database));
  app.use('/api/v1', routeRouter(kernel, routes, bearerToken(accounts, requestsPerMinute)));
  app.use('/api', referenceRouter(routes));
  if (backOffice) {
    app.get('/', (_request, response) => response.redirect('/admin'));
    app.use('/admin', backOffice);
  }
  return app.use(noSuchRoute, problemHandler(kernel.log));
}

function securityHeaders(): RequestHandler[] {
  const httpsOnly = helmet.strictTransportSecurity({ includeSubDomains: false });
  return [
    helmet({
      contentSecurityPolicy: {
        // Upgrading requests would break an installation on plain HTTP.
        directives: {
          fontSrc: ["'self'"],
          styleSrc: ["'self'", "'unsafe-inline'"],
          upgradeInsecureRequests: null,
        },
      },
      // Under `no-referrer`, browsers send `Origin: null` with our own forms.
      referrerPolicy: { policy: 'same-origin' },
      strictTransportSecurity: false,
    }),
    (request, response, next) => (request.secure ? httpsOnly(request, response, next) : next()),
  ];
}

function health(database: Database): RequestHandler {
  return async (_request, response) => {
    response.set('Cache-Control', 'no-store');
    await inTime(database.rows('SELECT 1'), HEALTH_TIMEOUT_MS).catch(() => {
      throw databaseUnavailable();
    });
    response.json({ status: 'ok' });
  };
}

function bearerToken(accounts: AccountsPlugin, requestsPerMinute: number): Authenticate {
  const limiter = new RateLimiterMemory({ points: requestsPerMinute, duration: 60 });
  return async (request, response) => {
    response.set('WWW-Authenticate', 'Bearer');
    const token = /^Bearer +(\S+)$/i.exec(request.get('Authorization') ?? '')?.[1];
    if (!token) throw new Unauthorized('Send a token, as "Authorization: Bearer TOKEN".');
    const actor = await accounts.actorForToken(token, request.ip ?? '');
    response.removeHeader('WWW-Authenticate');
    await spendAllowance(limiter, actor.id, 'requests with this token');
    return actor;
  };
}
