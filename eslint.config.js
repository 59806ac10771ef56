import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noImportCycles } from './scripts/no-import-cycles.js';

/** Each plugin may import only those listed before it. */
const PLUGINS = [
  'events',
  'state-machine',
  'pricing',
  'content',
  'rosters',
  'facts',
  'support',
  'operations',
  'releases',
  'exchange',
  'workbench',
];

/** These import only the public entry points, and nothing but `cli/` imports them. */
const SHIPPED = ['abilities', 'limits', 'webhooks'];

const folders = (names) => `^(\\.\\./)+(${names.join('|')})/`;
const forbid = (files, ...patterns) => ({
  files: [`${files}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});
const upward = (...names) => ({
  regex: folders(names),
  message: 'Imports run one way: cli → plugins → admin, workers → server.',
});

function pluginImports(name, position) {
  const earlier = PLUGINS.slice(0, position);
  const later = PLUGINS.slice(position + 1);
  return forbid(
    `plugins/${name}`,
    upward('cli', 'migrations', 'bench', ...later, ...SHIPPED),
    {
      // `screens/index.js` holds a plugin's React components, which the server never loads.
      // The browser and pricing cannot load the server's index, so two of its files stand apart.
      regex: `${folders(['server', 'workers', ...earlier])}(?!((screens/)?index|collections|text)\\.js$)`,
      message: 'Import another part through its index.',
    },
    ...(name === 'pricing'
      ? [
          {
            regex: '^(node:|sequelize|pg)|/(server|admin)/(?!collections)',
            message: 'Pricing does no I/O.',
          },
        ]
      : []),
  );
}

/** One rule for each depth of folder, since the depth says which imports leave the plugin. */
function shippedImports(name) {
  return [1, 2, 3, 4].map((depth) =>
    forbid(`plugins/${name}${'/*'.repeat(depth - 1)}`, {
      regex: `^(\\.\\./){${depth}}(?!\\.\\./cli/entries/[\\w-]+\\.js$)|^#|^musterbook`,
      message: 'Import only the public entry points, in cli/entries.',
    }),
  );
}

export default typescript.config(
  { ignores: ['dist', 'examples/*/dist', 'coverage', 'test/**/fixtures'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['test/**'], languageOptions: { globals: { ...globals.jest, ...globals.browser } } },
  {
    files: ['**/*.ts', '**/*.tsx'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { local: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: {
      'local/no-import-cycles': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    // A rulebook holds its tiers and sections, which read it: their types must name each other.
    files: ['plugins/{pricing,content}/**/*.ts'],
    rules: { 'local/no-import-cycles': ['error', 'values'] },
  },
  {
    // Their types come from the build, which a lint does not wait for. A test compiles them.
    files: ['examples/**/*.ts'],
    extends: [typescript.configs.disableTypeChecked],
    rules: { 'local/no-import-cycles': 'off' },
  },
  forbid('server', upward('admin', 'workers', 'plugins', 'cli', 'migrations')),
  forbid('admin', upward('workers', 'plugins', 'cli')),
  forbid('workers', upward('admin', 'plugins', 'cli')),
  ...PLUGINS.map(pluginImports),
  ...SHIPPED.flatMap(shippedImports),
);
