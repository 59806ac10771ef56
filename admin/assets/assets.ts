import { readFile } from 'node:fs/promises';
import { basename, extname } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { Router as AdminRouter } from 'adminjs';
import { Router } from 'express';
import { NotFound } from '../../server/index.js';
import { LOGIN, LOGOUT, ROOT } from '../addresses.js';
import { screensOf, type Catalogue } from '../catalogue.js';
import { bundleScreens, digest } from './bundle.js';

/** In the order they must run. */
export const SCRIPTS = ['global.js', 'design-system.js', 'settings.js', 'app.js', 'screens.js'];

export interface Assets {
  router: Router;
  /** An address that changes with the content, so that browsers may keep it for good. */
  url(name: string): string;
}

/** What AdminJS would inline in the page. It says nothing of the user, so it needs no escaping. */
function settings({ translations }: Catalogue): string {
  const state = {
    paths: { rootPath: ROOT, loginPath: LOGIN, logoutPath: LOGOUT },
    locale: {
      language: 'en',
      availableLanguages: ['en'],
      translations: { en: translations.words },
    },
  };
  return `
    window.REDUX_STATE = ${JSON.stringify(state)};
    window.THEME = AdminJSDesignSystem.combineStyles({});`;
}

/** AdminJS chooses by NODE_ENV, and its development bundles come to 26 MB. */
function productionBundle(name: string): Promise<Buffer> {
  const asset = AdminRouter.assets.find(({ path }) => path.endsWith(`/${name}.bundle.js`));
  if (!asset) throw new Error(`AdminJS has no ${name} bundle.`);
  return readFile(asset.src.replace(/\.development\.js$/, '.production.js'));
}

/** Scripts, styles and fonts, all served from memory. */
export async function buildAssets(catalogue: Catalogue): Promise<Assets> {
  const contents = new Map<string, Buffer>([
    ['settings.js', Buffer.from(settings(catalogue))],
    ['logo.svg', await readFile(new URL('../styles/logo.svg', import.meta.url))],
  ]);
  for (const name of ['global', 'design-system', 'app']) {
    contents.set(`${name}.js`, await productionBundle(name));
  }
  for (const file of await bundleScreens(screensOf(catalogue), catalogue.components)) {
    contents.set(basename(file.path), Buffer.from(file.contents));
  }

  const compressed = new Map<string, Buffer>();
  const router = Router().get('/:name', async (request, response) => {
    const { name } = request.params;
    const content = contents.get(name);
    if (!content) throw new NotFound('There is no such file.');
    response.type(extname(name)).vary('Accept-Encoding');
    response.set('Cache-Control', 'public, max-age=31536000, immutable');
    if (!request.acceptsEncodings('gzip')) return void response.send(content);
    if (!compressed.has(name)) compressed.set(name, await promisify(gzip)(content));
    response.set('Content-Encoding', 'gzip').send(compressed.get(name));
  });

  const versions = new Map([...contents].map(([name, content]) => [name, digest(content)]));
  return { router, url: (name) => `${ROOT}/assets/${name}?v=${versions.get(name)}` };
}
