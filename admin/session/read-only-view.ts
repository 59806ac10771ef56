import type { RequestHandler } from 'express';
import type { Authenticate } from '../../server/index.js';
import { READ_ONLY_VIEW } from '../addresses.js';

/** Takes the view out of the address, since routes refuse a parameter that they do not declare. */
export const readView: RequestHandler = (request, response, next) => {
  const [path, ...search] = request.url.split('?');
  const query = new URLSearchParams(search.join('?'));
  if (query.has(READ_ONLY_VIEW)) {
    response.locals.viewing = query.get(READ_ONLY_VIEW);
    query.delete(READ_ONLY_VIEW);
    request.url = `${path}?${query.toString()}`;
  }
  next();
};

/** In a view everyone has the role that only reads, so no screen or route needs a rule of its own. */
export function withinView(authenticate: Authenticate): Authenticate {
  return async (request, response) => {
    const actor = await authenticate(request, response);
    const viewing = response.locals.viewing as string | undefined;
    return viewing ? Object.assign(actor, { role: 'support', viewing }) : actor;
  };
}
