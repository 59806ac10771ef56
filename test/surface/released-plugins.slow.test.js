import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { openSession } from '../support/back-office.js';
import { run, scratchFolder } from '../support/product.js';
import { startServer } from '../support/server.js';
import { recordedVersions, recordPath } from './records.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const TSC = `${ROOT}node_modules/typescript/bin/tsc`;
const ROSTER = 'the-ember-shift';

async function succeed(cwd, ...args) {
  const result = await run(args, { command: [process.execPath], cwd });
  expect(result).toMatchObject({ code: 0, stdout: '' });
}

/** A user's project that holds these recorded plugins, with this checkout installed in it. */
function projectOf(version, ...plugins) {
  const project = scratchFolder();
  for (const name of plugins) fs.cpSync(recordPath(version, name), project, { recursive: true });
  fs.writeFileSync(`${project}/package.json`, '{"type": "module"}');
  fs.mkdirSync(`${project}/node_modules`);
  fs.symlinkSync(ROOT, `${project}/node_modules/musterbook`);
  for (const name of ['@types', 'react', 'sequelize', 'zod']) {
    fs.symlinkSync(path.join(ROOT, 'node_modules', name), path.join(project, 'node_modules', name));
  }
  return project;
}

beforeAll(() => succeed(ROOT, 'scripts/build.js', '--types'));

describe.each(recordedVersions())('unchanged since %s', (version) => {
  let project, server;
  afterEach(async () => {
    await server?.stop();
    server = undefined;
    fs.rmSync(project, { recursive: true });
  });

  test('the example plugin compiles, and lowers what is paid', async () => {
    project = projectOf(version, 'example-plugin');
    const checks = [
      '--noEmit',
      '--allowJs',
      '--checkJs',
      '--noImplicitAny',
      'false',
      '--skipLibCheck',
    ];
    await succeed(project, TSC, ...checks, '--module', 'nodenext', 'musterbook.config.mjs');

    server = await startServer({ sample: true, cwd: project });
    const body = { roster: ROSTER, category: 'rifles', percent: 20 };
    const award = (more) =>
      server.request('PUT', '/territories/Gunworks', {
        role: 'moderator',
        body: { ...body, ...more },
      });
    expect((await award({ roster: 'nobody' })).status).toBe(404);
    expect((await award()).body).toEqual({ name: 'Gunworks', ...body });
    const bought = await server.request('POST', `/rosters/${ROSTER}/fighters/spark/assignments`, {
      role: 'client',
      body: { equipment: 'long-rifle' },
    });
    expect(bought.body).toMatchObject({
      summary: expect.stringContaining('Gunworks -6¢'),
      delta: { rating: 30, credits: -24 },
    });
  });

  test('the typed plugin compiles strictly, answers its route and bundles its screen', async () => {
    project = projectOf(version, 'example-plugin', 'typed-plugin');
    await succeed(project, TSC);

    server = await startServer({ sample: true, cwd: project });
    const { credits } = (await server.request('GET', `/rosters/${ROSTER}`)).body;
    const bounty = await server.request('GET', `/bounties/${ROSTER}?bonus=5`, { role: 'client' });
    expect(bounty.body).toEqual({ reward: `${credits + 5}¢` });

    const { visit } = await openSession(server, 'admin');
    const [script] = /(?<=\/admin)\/assets\/[^"]*screens[^"]*\.js/.exec(
      await (await visit('')).text(),
    );
    expect(await (await visit(script)).text()).toContain('Bounties begin as');
  });
});
