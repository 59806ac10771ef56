import { routeRouter, routesOf } from '../../../server/index.js';
import { startApp } from '../../support/app.js';
import { verbsOf } from './office.js';

/** An app whose back-office routes are open to named users, without the cost of signing in. */
export async function startStaffedApp() {
  const actors = new Map();
  let router;
  const app = await startApp({ http: { backOffice: (...given) => router(...given) } });
  const actorOf = (request) => actors.get(request.get('X-User'));
  router = routeRouter(app.kernel, routesOf(app.assembled.plugins), actorOf, { internal: true });

  async function hire(role) {
    const name = `${role}-${actors.size + 1}`;
    const { id } = await app.database.sequelize.models.User.create({ username: name, role });
    const actor = { id: `user:${id}`, name, role };
    actors.set(name, actor);
    async function request(method, path, { body }) {
      const headers = { 'X-User': name, 'Content-Type': 'application/json' };
      const options = { method, headers, body: JSON.stringify(body) };
      const response = await fetch(`${app.url}/admin${path}`, options);
      const text = await response.text();
      return { status: response.status, body: text && JSON.parse(text) };
    }
    return { actor, ...verbsOf(name, request) };
  }
  return { app, hire };
}
