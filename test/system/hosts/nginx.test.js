import { once } from 'node:events';
import fs from 'node:fs';
import https from 'node:https';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { makeCertificate } from '../../support/certificate.js';
import { BIN, freePort } from '../../support/product.js';
import { describeWith } from '../../support/programs.js';
import { SMALL_RULEBOOK } from '../../support/small-rulebook.js';
import { until } from '../../support/until.js';
import { cleanUp, spawned, temporaryFolder } from './site.js';

afterEach(cleanUp);

const local = (file) => fileURLToPath(new URL(file, import.meta.url));

function documented(language) {
  const page = fs.readFileSync(local('../../../docs/deployment.md'), 'utf8');
  return new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(page)[1];
}

/** The documented block, on this test's ports and files. Resolves to a function that calls it. */
async function startNginx(upstream) {
  const [folder, port] = [temporaryFolder(), await freePort()];
  const { certificate } = makeCertificate(folder);
  const block = documented('nginx')
    .replace('listen 443', `listen 127.0.0.1:${port}`)
    .replaceAll('/etc/ssl/musterbook', folder)
    .replace('http://127.0.0.1:3000', upstream);
  const scratch = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((kind) => `${kind}_temp_path ${folder}/${kind};`)
    .join('\n');
  fs.writeFileSync(
    `${folder}/nginx.conf`,
    `daemon off; pid ${folder}/pid; events {} http { access_log off; ${scratch} ${block} }`,
  );
  const flags = ['-e', 'stderr', '-c', `${folder}/nginx.conf`];
  spawned(flags, { command: ['nginx'], stopWith: 'SIGTERM' });

  const origin = `https://127.0.0.1:${port}`;
  async function call(method, path, { body, headers } = {}) {
    const options = { method, ca: fs.readFileSync(certificate), agent: false };
    const request = https.request(origin + path, {
      ...options,
      headers: { Origin: origin, ...headers },
    });
    const [response] = await once(request.end(body), 'response');
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }
  await until(() => call('GET', '/healthz').catch(() => false));
  return call;
}

describeWith('nginx', 'the documented unit behind the documented nginx block', () => {
  test('signs a user in, takes a large import, and finishes a write as it is stopped', async () => {
    const unit = documented('ini');
    const variables = [...unit.matchAll(/^Environment=(\w+)=(.*)/gm)].map((match) =>
      match.slice(1),
    );
    const env = { ...Object.fromEntries(variables), MUSTERBOOK_DATA: temporaryFolder() };
    const [, script, ...args] = /^ExecStart=(.*)/m.exec(unit)[1].split(' ');
    expect(BIN.endsWith(script.split('/node_modules/musterbook').at(-1))).toBe(true);
    const options = { env, cwd: local('../../cli/project'), stopWith: 'SIGTERM' };
    const service = spawned(args, options);
    const upstream = await service.ready();
    const call = await startNginx(upstream);

    const [, password] = /Password: +(\S+)/.exec(service.output.stdout);
    const signedIn = await call('POST', '/admin/login', {
      body: new URLSearchParams({ username: 'admin', password }).toString(),
      headers: { 'Content-Type': 'application/x-www-form-urlencoded' },
    });
    expect(signedIn.status).toBe(303);
    expect(signedIn.headers['set-cookie'][0]).toContain('Secure');
    expect(signedIn.headers).toHaveProperty('strict-transport-security');
    const keptFor = (await fetch(`${upstream}/healthz`)).headers.get('Keep-Alive');
    expect(keptFor).toBe('timeout=620');

    const created = spawned(['token', 'create', '--role', 'admin', '--name', 'test'], options);
    const token = (await created.exited).stdout.trim();
    const headers = { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' };
    const body = JSON.stringify({ format: 'musterbook/1', content: SMALL_RULEBOOK }).padEnd(
      2 ** 21,
    );
    expect((await call('POST', '/api/v1/import', { body, headers })).status).toBe(200);

    // In this mode systemd signals the main process alone.
    expect(unit).toMatch(/^KillMode=mixed$/m);
    const write = call('POST', '/api/v1/slow-notes/last', { headers });
    await until(() => service.output.stdout.includes('holding last'));
    expect((await service.stop('SIGTERM')).code).toBe(0);
    expect(await write).toMatchObject({ status: 200, body: expect.stringContaining('last') });
  });
});
