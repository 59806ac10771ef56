import express from 'express';
import { listen, routeRouter } from '../../../server/index.js';
import { apiClient } from '../../support/api.js';
import { startApp } from '../../support/app.js';
import { gameOf } from '../../support/small-rulebook.js';

/** An app with the workbench's routes served as the back office serves them, less the sign-in. */
export async function openWorkbench() {
  const app = await startApp({ http: true });
  const { content, workbench } = app.plugins;
  const actorOf = (request) => app.actor(request.get('Authorization').split(' ')[1]);
  const router = routeRouter(app.kernel, workbench.routes, actorOf, { internal: true });
  const server = await listen(express().use('/api/v1', router), { host: '127.0.0.1', port: 0 });
  const request = apiClient(server.url, (role) => role);
  return {
    app,
    game: gameOf(app),
    get: async (path, role = 'admin') =>
      (await request('GET', `/workbench/${path}`, { role })).body,
    post: (path, body, role = 'admin') => request('POST', `/workbench/${path}`, { body, role }),
    send: (method, path, role = 'admin') => request(method, `/workbench/${path}`, { role }),
    book: (role = 'admin') => content.rulebookFor(app.actor(role)),
    async close() {
      await server.close();
      await app.close();
    },
  };
}

/** A section's costs, by key. */
export const costsOf = (table) =>
  Object.fromEntries([...table].map(({ key, cost }) => [key, cost]));
