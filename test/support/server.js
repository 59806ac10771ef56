import { apiClient } from './api.js';
import { startApp } from './app.js';
import { launch, run } from './product.js';
import { until } from './until.js';

/**
 * The built product as `musterbook start`, on a database of its own. `cwd` is where it looks for
 * musterbook.config.js, and `app` is a second process on the same data, for arranging and checking.
 */
export async function startServer({ sample = false, env, cwd } = {}) {
  const app = await startApp();
  const options = { env: { DATABASE_URL: app.databaseUrl, ...env }, ...(cwd && { cwd }) };
  const server = launch(sample ? ['start', '--sample'] : ['start'], options);
  const url = await server.ready().catch(async (error) => {
    await server.stop('SIGKILL');
    await app.close();
    throw error;
  });

  const { accounts } = app.plugins;
  const tokens = {};
  const request = apiClient(url, async (role) => {
    tokens[role] ??= accounts.createToken(app.actor(), { name: role, role });
    return (await tokens[role]).token;
  });

  return {
    url,
    app,
    request,
    output: server.output,
    /** Resolves to `{code, stdout, stderr}`, whatever the code. */
    command: (...args) => run(args, options),
    /** Names users `curator`, `curator-2` and so on. `start` has already made `admin`. */
    async createUser(role) {
      const taken = (await accounts.listUsers(app.actor())).filter((user) => user.role === role);
      const username = taken.length > 0 ? `${role}-${taken.length + 1}` : role;
      const { password } = await accounts.createUser(app.actor(), { username, role });
      return { username, password };
    },
    untilClean: () => until(async () => (await request('GET', '/status')).body.dirtyRosters === 0),
    async stop() {
      await server.stop();
      await app.close();
    },
  };
}
