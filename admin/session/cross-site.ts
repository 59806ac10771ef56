import type { Request, RequestHandler } from 'express';
import { Forbidden } from '../../server/index.js';

export const onlyReads = ({ method }: Request) => method === 'GET' || method === 'HEAD';

/** Also covers what cannot carry a CSRF token: the sign-in form and the queue board. */
export const refuseOtherSites: RequestHandler = (request, _response, next) => {
  if (onlyReads(request) || isFromOwnPages(request)) return next();
  throw new Forbidden('This request came from another site.');
};

/** Browsers send `Sec-Fetch-Site` over TLS and to localhost, and `Origin` everywhere. */
function isFromOwnPages(request: Request): boolean {
  const site = request.get('Sec-Fetch-Site');
  if (site) return site === 'same-origin';
  const origin = request.get('Origin');
  return !origin || (URL.canParse(origin) && new URL(origin).host === request.host);
}
