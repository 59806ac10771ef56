import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { apiClient } from '../../support/api.js';
import { browserTests, openBrowser, signIn } from '../../support/browser.js';
import { launch, scratchFolder, unprivileged } from '../../support/product.js';
import { playByHouseRules } from './house-rules.js';

// These install from the npm registry, without our lockfile, as a user does.
const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const INSTALL = ['npm', 'install', '--no-audit', '--no-fund', '--prefer-offline'];

const output = (program, ...args) => execFileSync(program, args, { cwd: ROOT, encoding: 'utf8' });
const giveToUser = (folder) =>
  unprivileged && output('chown', '-hR', `${unprivileged.uid}:${unprivileged.gid}`, folder);

let home, env, repository, browser;

/** Starts a program as an ordinary user, in a process group of its own as a terminal would. */
const asUser = (cwd, ...command) =>
  launch([], { command, cwd, env, detached: true, ...unprivileged });

async function succeed(cwd, ...command) {
  const { code, stdout, stderr } = await asUser(cwd, ...command).exited;
  if (code !== 0) throw new Error(`${command.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout.trim();
}

function emptyFolder(name) {
  const folder = path.join(home, name);
  fs.mkdirSync(folder, { recursive: true });
  giveToUser(folder);
  return folder;
}

/** Gives `use` the back office of `npx musterbook start --sample`, signed in as it says. */
async function withSample(project, use) {
  env.MUSTERBOOK_DATA = fs.mkdtempSync(path.join(home, 'data-'));
  giveToUser(env.MUSTERBOOK_DATA);
  const server = asUser(project, 'npx', '--no', 'musterbook', 'start', '--sample');
  const url = await server.ready();
  try {
    const [, password] = /Password: +(\S+)/.exec(server.output.stdout);
    const page = await signIn(browser, { url }, { username: 'admin', password });
    await use(page, url);
    await page.close();
  } finally {
    process.kill(-server.child.pid, 'SIGINT');
    await server.exited;
  }
}

async function compile(plugin) {
  fs.writeFileSync(`${plugin}/package.json`, '{"type": "module"}');
  const command = [process.execPath, `${ROOT}node_modules/typescript/bin/tsc`];
  expect(await launch([], { command, cwd: plugin }).exited).toMatchObject({ code: 0, stdout: '' });
}

async function browseSample(page) {
  await page.goto('/admin/resources/rosters');
  await page.getByRole('link', { name: 'The Ember Shift' }).click();
  await page.getByRole('heading', { level: 1, name: 'The Ember Shift' }).waitFor();
  expect(await page.evaluate(() => document.fonts.load('1em "Inter Variable"'))).not.toEqual([]);
}

browserTests('the package, installed by an ordinary user', () => {
  beforeAll(async () => {
    home = scratchFolder();
    // `npm test` hands down the settings of this checkout and of whoever runs it.
    const npmSettings = Object.keys(process.env).filter((name) => /^npm_/i.test(name));
    env = {
      ...Object.fromEntries(npmSettings.map((name) => [name, undefined])),
      HOME: home,
      npm_config_registry: output('npm', 'config', 'get', 'registry').trim(),
      npm_config_cache: unprivileged ? undefined : process.env.npm_config_cache,
    };

    repository = path.join(home, 'repository');
    const listed = output('git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
    for (const file of listed.split('\0').filter((name) => name && fs.existsSync(ROOT + name))) {
      fs.cpSync(ROOT + file, path.join(repository, file));
    }
    giveToUser(home);
    const git = ['git', '-c', 'user.name=test', '-c', 'user.email=test@example.com'];
    for (const args of [['init'], ['add', '.'], ['commit', '--message', 'Copy']]) {
      await succeed(repository, ...git, ...args);
    }
    browser = await openBrowser();
  });
  afterAll(async () => {
    await browser?.close();
    fs.rmSync(home, { recursive: true });
  });

  describe('from npm pack, with no install scripts, below a dot-folder as in npx’s cache', () => {
    let project;

    beforeAll(async () => {
      const packing = path.join(home, 'packing');
      fs.cpSync(repository, packing, { recursive: true, filter: (file) => !file.endsWith('.git') });
      fs.symlinkSync(`${ROOT}node_modules`, `${packing}/node_modules`);
      execFileSync('npm', ['pack', '--silent'], { cwd: packing });
      const tarball = fs.readdirSync(packing).find((name) => name.endsWith('.tgz'));
      project = emptyFolder('.cache/my project');
      // Without peers, AdminJS loads only thanks to our pin of @tiptap/extension-horizontal-rule.
      const flags = ['--ignore-scripts', '--legacy-peer-deps'];
      await succeed(project, ...INSTALL, ...flags, path.join(packing, tarball));
    });

    test('holds the product, its docs and its examples, and neither its tests nor its benchmark', () => {
      const list = (folder) => fs.readdirSync(`${project}/node_modules/musterbook/${folder}`);
      const files = list('').filter((name) => !['README.md', 'node_modules'].includes(name));
      expect(files).toEqual(['LICENSE', 'dist', 'docs', 'examples', 'package.json']);
      expect(list('dist')).toEqual(['admin', 'cli', 'migrations', 'plugins', 'server', 'workers']);
      const filesIn = (root, folder) =>
        fs.readdirSync(`${root}/${folder}`, { recursive: true }).sort();
      for (const folder of ['docs', 'examples']) {
        expect(filesIn(`${project}/node_modules/musterbook`, folder)).toEqual(
          filesIn(repository, folder),
        );
      }
    });

    test('serves the back office', () => withSample(project, browseSample));

    test('compiles a strict TypeScript plugin, and runs it beside the example', async () => {
      const plugin = path.join(project, 'plugin');
      for (const source of [
        'test/system/package/fixtures/typed-plugin',
        'examples/territory-discount',
      ]) {
        fs.cpSync(ROOT + source, plugin, { recursive: true });
      }
      await compile(plugin);

      await withSample(plugin, async (page, url) => {
        await page.getByText('Bounties begin as Open').waitFor();
        const create = ['token', 'create', '--role', 'admin', '--name', 'test'];
        const token = await succeed(plugin, 'npx', '--no', 'musterbook', ...create);
        const request = apiClient(url, () => token);
        const roster = 'the-ember-shift';
        await request('PUT', '/territories/Gunworks', {
          body: { roster, category: 'rifles', percent: 20 },
        });
        const { body } = await request('POST', `/rosters/${roster}/fighters/spark/assignments`, {
          body: { equipment: 'long-rifle' },
        });
        expect(body.delta).toMatchObject({ rating: 30, credits: -24 });
        const bounty = await request('GET', `/bounties/${roster}?bonus=5`);
        expect(bounty.body).toEqual({ reward: `${body.roster.credits + 5}¢` });
      });
    });

    test('compiles its house rules, whose price is drafted, published and read in a receipt', async () => {
      const plugin = path.join(project, 'house-rules');
      fs.cpSync(`${project}/node_modules/musterbook/examples/house-rules`, plugin, {
        recursive: true,
      });
      await compile(plugin);
      await withSample(plugin, playByHouseRules);
    });
  });

  test('from a git URL, builds itself and serves the back office', async () => {
    const project = emptyFolder('from-git');
    await succeed(project, ...INSTALL, `git+file://${repository}`);
    expect(
      fs.existsSync(`${project}/node_modules/musterbook/dist/cli/entries/musterbook.d.ts`),
    ).toBe(true);
    await withSample(project, browseSample);
  });
});
