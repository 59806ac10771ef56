import { createRequire } from 'node:module';
import path from 'node:path';
import express, { Router } from 'express';

const LIBRARY_FILES = ['/swagger-ui.css', '/swagger-ui-bundle.js'];

const PAGE = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Musterbook API</title>
    <link rel="icon" href="data:," />
    <link rel="stylesheet" href="/api/docs/swagger-ui.css" />
    <style>body { margin: 0; }</style>
  </head>
  <body>
    <main id="reference"></main>
    <script src="/api/docs/swagger-ui-bundle.js"></script>
    <script src="/api/docs/start.js"></script>
  </body>
</html>`;

const OPTIONS = {
  url: '/api/openapi.json',
  dom_id: '#reference',
  // Its default sends the document's address to swagger.io.
  validatorUrl: null,
  deepLinking: true,
  docExpansion: 'none',
  defaultModelsExpandDepth: 0,
  tryItOutEnabled: true,
  // Colouring a whole rulebook would freeze the page.
  syntaxHighlight: false,
};

/** A file of its own, because the content security policy allows no script in a page. */
const START = `const dark = matchMedia('(prefers-color-scheme: dark)');
dark.onchange = () => document.documentElement.classList.toggle('dark-mode', dark.matches);
dark.onchange();
SwaggerUIBundle(${JSON.stringify(OPTIONS)});`;

/** Swagger UI, from our own address alone. It is mounted at `/api/docs`. */
export function swaggerUi(): Router {
  const manifest = createRequire(import.meta.url).resolve('swagger-ui-dist/package.json');
  return Router()
    .get('/', (_request, response) => response.send(PAGE))
    .get('/start.js', (_request, response) => response.type('js').send(START))
    .get(LIBRARY_FILES, express.static(path.dirname(manifest)));
}
