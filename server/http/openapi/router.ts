import { Router } from 'express';
import type { Route } from '../route.js';
import { openApiDocument, type OpenApiDocument } from './document.js';
import { swaggerUi } from './swagger-ui.js';

/** The description of the API. It holds no data, so it needs no token, and a browser can open it. */
export function referenceRouter(routes: readonly Route[]): Router {
  // Built on first use, which keeps it out of the time to start.
  let document: OpenApiDocument | undefined;
  return Router()
    .get('/', (_request, response) => response.redirect('/api/docs'))
    .get('/openapi.json', (_request, response) =>
      response.json((document ??= openApiDocument(routes))),
    )
    .use('/docs', swaggerUi());
}
