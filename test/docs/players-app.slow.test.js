import { freePort, launch } from '../support/product.js';
import { startServer } from '../support/server.js';
import { until } from '../support/until.js';
import { EXAMPLES, projectOf, read } from './examples.js';

const GUIDE = 'docs/guides/players-app.md';

let server, project, env;
beforeAll(async () => {
  server = await startServer({ sample: true, env: { MUSTERBOOK_WEBHOOKS_ALLOW_PRIVATE: 'true' } });
  project = projectOf('docs/guides/players-app.md', {
    'main.mjs': read('examples/players-app/main.mjs'),
  });
  const port = await freePort();
  const body = { name: 'Players', url: `http://127.0.0.1:${port}` };
  const { accounts } = server.app.plugins;
  const client = await accounts.createToken(server.app.actor(), { name: 'app', role: 'client' });
  env = {
    MUSTERBOOK_URL: server.url,
    RECEIVER_PORT: port,
    TOKEN: client.token,
    WEBHOOK_SECRET: (await server.request('POST', '/webhooks', { body })).body.secret,
  };
});
afterAll(async () => {
  project.remove();
  await server.stop();
});

const start = (more) =>
  launch(['main.mjs'], {
    command: [process.execPath],
    cwd: project.folder,
    env: { ...env, ...more },
  });

test('the guide quotes the example as it is', () => {
  expect(EXAMPLES[GUIDE]).toEqual({ 'app.mjs': read('examples/players-app/app.mjs') });
});

test('the example prints what the guide shows, and buys only once', async () => {
  const { code, stdout, stderr } = await start().exited;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  // The webhook may overtake the last answers.
  const lines = (text) => text.split('\n').sort();
  expect(lines(stdout)).toEqual(lines(/```text\n([^]*?)```/.exec(read(GUIDE))[1]));

  const { items } = (await server.request('GET', '/rosters?owner=player-17')).body;
  expect(items).toMatchObject([{ rating: 90 }]);
});

test('it refuses a webhook that was signed with another secret', async () => {
  const app = start({ WEBHOOK_SECRET: `whsec_${btoa('another secret')}` });
  try {
    await until(async () => {
      const { items } = (await server.request('GET', '/webhooks/1/deliveries')).body;
      return items.some(({ attempts }) => attempts.some(({ status }) => status === 401));
    });
  } finally {
    await app.stop();
  }
});
