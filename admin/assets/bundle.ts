import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type BuildFailure, type OutputFile, type Plugin } from 'esbuild';
import { SetupError } from '../../server/index.js';
import type { Screen } from '../contract.js';
import { shellScreen } from '../host-part.js';

/** The libraries that AdminJS's own bundles have already put on the page. */
const GLOBALS: Record<string, string> = {
  react: 'React',
  'react-dom': 'ReactDOM',
  redux: 'Redux',
  'prop-types': 'PropTypes',
  'react-redux': 'ReactRedux',
  'react-router': 'ReactRouter',
  'react-router-dom': 'ReactRouterDOM',
  'react-select': 'ReactSelect.default',
  'react-feather': 'FeatherIcons',
  adminjs: 'AdminJS',
  '@adminjs/design-system': 'AdminJSDesignSystem',
  '@adminjs/design-system/styled-components': 'styled',
};

export const digest = (content: string | Uint8Array) =>
  createHash('sha256').update(content).digest('hex').slice(0, 12);

export const componentName = ({ module, name }: Screen) => `${name}_${digest(module.href)}`;

const useGlobals: Plugin = {
  name: 'globals',
  setup(bundler) {
    const filter = new RegExp(`^(${Object.keys(GLOBALS).join('|')})$`);
    bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: 'global' }));
    bundler.onLoad({ filter, namespace: 'global' }, ({ path }) => ({
      contents: `module.exports = window.${GLOBALS[path]};`,
    }));
    // A user's plugin may lie where no React is installed.
    bundler.onResolve({ filter: /^react\/jsx-runtime$/ }, ({ path }) => ({
      path: createRequire(import.meta.url).resolve(path),
    }));
  },
};

/**
 * Bundles the screens, AdminJS components, styles and fonts in memory. It stands in for AdminJS's own bundler,
 * which takes many seconds and needs a writable disk.
 */
export async function bundleScreens(
  screens: readonly Screen[],
  adminJsComponents: ReadonlyMap<string, string>,
): Promise<OutputFile[]> {
  const components = new Map([
    ['Application', shellScreen('Application')],
    ...screens.map((screen) => [componentName(screen), screen] as const),
  ]);
  const entry = [...components].map(
    ([component, { module, name }]) => `
      import { ${name} as ${component} } from ${JSON.stringify(fileURLToPath(module))};
      AdminJS.UserComponents.${component} = ${component};`,
  );
  const loaded = [...adminJsComponents].map(
    ([name, file], index) => `
      import Loaded${index} from ${JSON.stringify(file)};
      AdminJS.UserComponents[${JSON.stringify(name)}] = Loaded${index};`,
  );
  const start = `createRoot(document.getElementById('app')).render(AdminJS.Application);`;
  const resolveDir = dirname(fileURLToPath(import.meta.url));
  try {
    const { outputFiles } = await build({
      stdin: { contents: [...entry, ...loaded, start].join('\n'), resolveDir, loader: 'ts' },
      outfile: 'screens.js',
      write: false,
      bundle: true,
      minify: true,
      target: 'es2022',
      jsx: 'automatic',
      define: { 'process.env.NODE_ENV': '"production"' },
      // A `ComponentLoader` drops the extension, and AdminJS allows JSX in any script.
      resolveExtensions: ['.tsx', '.ts', '.jsx', '.js', '.mts', '.mjs', '.css', '.json'],
      loader: { '.js': 'jsx', '.woff2': 'file', '.svg': 'dataurl', '.png': 'dataurl' },
      plugins: [useGlobals],
      logLevel: 'silent',
    });
    return outputFiles;
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    if (!first) throw error;
    const place = first.location ? ` (${first.location.file}:${first.location.line})` : '';
    throw new SetupError(`Mend a plugin's screen, which cannot be bundled: ${first.text}${place}.`);
  }
}
