// Has a released version stop in the middle of its work, and records its backup, its answers, and
// what it would have gone on to do. Run: node scripts/upgrade-fixture.js RELEASE/dist/cli/main.js
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { apiClient } from '../test/support/api.js';
import { launch, run, scratchFolder } from '../test/support/product.js';
import { until } from '../test/support/until.js';

const folder = scratchFolder();
const options = {
  command: [process.execPath, path.resolve(process.argv[2])],
  env: { MUSTERBOOK_DATA: `${folder}/data` },
};
const running = [];
const tokens = {};
let api;

async function musterbook(...args) {
  const { code, stdout, stderr } = await run(args, options);
  if (code !== 0) throw new Error(stderr);
  return stdout.trim();
}

function start(...args) {
  running.push(launch(args, options));
  return running.at(-1).ready();
}

async function call(method, address, body, role) {
  const answer = await api(method, address, { body, role });
  if (answer.status >= 300) throw new Error(`${address}: ${answer.body.detail}`);
  return answer.body;
}
const get = (address) => call('GET', address);
const setCost = (key, cost, role) => call('PATCH', `/content/equipment/${key}`, { cost }, role);
const isClean = async () => (await get('/status')).dirtyRosters === 0;

async function schedule(key, cost, publishAt) {
  const { id } = (await setCost(key, cost, 'curator')).draft;
  const move = (role, to, metadata) =>
    call('POST', `/releases/${id}/transitions`, { to, metadata }, role);
  await move('curator', 'submit');
  await move('moderator', 'approve');
  await move('moderator', 'schedule', { publishAt: publishAt() });
  return id;
}

async function readEverything() {
  const addresses = ['/export', '/rosters', '/releases', '/content/equipment/long-rifle/revisions'];
  for (const { key } of (await get('/rosters')).items) {
    const parts = ['', '/breakdown', '/ledger', '/transitions'];
    addresses.push(...parts.map((part) => `/rosters/${key}${part}`));
  }
  for (const { id } of (await get('/releases')).items) {
    const parts = ['', '/changes', '/conflicts', '/transitions'];
    addresses.push(...parts.map((part) => `/releases/${id}${part}`));
  }
  const answers = {};
  for (const address of addresses) answers[address] = await get(address);
  return answers;
}

try {
  const version = await musterbook('--version');
  const fixture = fileURLToPath(new URL(`../test/fixtures/upgrades/${version}`, import.meta.url));
  await start('start', '--sample');
  for (const role of ['admin', 'curator', 'moderator']) {
    tokens[role] = await musterbook('token', 'create', '--role', role, '--name', role);
  }
  await running.pop().stop();
  await musterbook('recalc');

  // With no worker, what is marked stays dirty and what is due stays scheduled.
  api = apiClient(await start('web'), (role) => tokens[role]);
  const soon = () => new Date(Date.now() + 5000).toISOString();
  const releases = {
    later: await schedule('boot-knife', 11, () => '2999-01-01T00:00:00Z'),
    overdue: await schedule('filter-mask', 23, soon),
    draft: (await setCost('long-rifle', 50, 'curator')).draft.id,
  };
  await setCost('long-rifle', 37);
  await setCost('long-rifle', 41);
  const { publishAt } = await get(`/releases/${releases.overdue}`);
  await until(() => new Date(publishAt) < new Date());
  const answers = await readEverything();
  fs.mkdirSync(path.dirname(fixture), { recursive: true });
  await musterbook('backup', `${fixture}.backup.gz`, '--force');

  await start('worker');
  await until(async () => (await get(`/releases/${releases.overdue}`)).status === 'published');
  await until(isClean);
  const record = { tokens, releases, answers, rostersAfterwards: (await get('/rosters')).items };
  fs.writeFileSync(`${fixture}.json.gz`, gzipSync(JSON.stringify(record)));
  console.log(`Wrote ${fixture}.backup.gz`);
} finally {
  for (const one of running) await one.stop();
  fs.rmSync(folder, { recursive: true });
}
