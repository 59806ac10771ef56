import fs from 'node:fs';
import { startApp } from '../support/app.js';
import { built, EXAMPLES, examplesIn, projectWith, read, ROOT } from './examples.js';

const TESTS = fs
  .readdirSync(`${ROOT}test`, { recursive: true })
  .filter((file) => file.endsWith('.test.js'))
  .map((file) => read(`test/${file}`))
  .join('\n');

const TRIED_OUT = TESTS.match(/(?<=(projectOf|installing)\(\s*')[^']+/g);

const isScreen = (name) => name.endsWith('x');

describe.each(Object.entries(EXAMPLES))('%s', (page, files) => {
  let project;
  beforeAll(() => {
    project = projectWith(built(files));
  });
  afterAll(() => project.remove());

  test('is tried out by a test, which shows its screens', () => {
    expect(TRIED_OUT).toContain(page);
    // Only a browser can load a screen, and only if a plugin names its file.
    const code = [TESTS, ...Object.values(files)].join('\n');
    const screens = Object.keys(files).filter(isScreen);
    expect(screens.filter((name) => !code.includes(`./${name}'`))).toEqual([]);
  });

  test.each(Object.keys(files).filter((name) => !isScreen(name)))(
    '%s loads, and starts if it is a plugin or a configuration',
    async (name) => {
      const loaded = await project.load(name);
      expect(Object.keys(loaded)).not.toEqual([]);
      const configuration = loaded.plugin ? { plugins: [loaded.plugin] } : loaded.default;
      if (configuration) await (await startApp(configuration)).close();
    },
  );
});

test('the tutorial builds the house rules example, file for file', () => {
  const page = 'docs/plugins/tutorial.md';
  const example = (name) => read(`examples/house-rules/${name}`);
  expect(EXAMPLES[page]).toEqual({
    'house-rules.ts': example('house-rules.ts'),
    'musterbook.config.js': example('musterbook.config.js'),
  });
  expect(read(page)).toContain(example('tsconfig.json'));
});

test('the page on routes quotes the territory example as it is', () => {
  expect(EXAMPLES['docs/plugins/routes.md']).toEqual({
    'territories.mjs': read('examples/territory-discount/territories.mjs'),
  });
});

test.each([
  ['in a language that is not checked', '```typescript\nlet a;\n```', 'Mark this block'],
  ['in no language', '```\nlet a;\n```', 'Mark this block'],
  ['that would replace another', '```ts\n// a.ts\n```\n'.repeat(2), 'a.ts must begin once'],
])('a block %s is refused', (_, markdown, message) => {
  expect(() => examplesIn(markdown)).toThrow(message);
});
