import fs from 'node:fs';
import path from 'node:path';
import { read, ROOT } from './examples.js';

const PACKAGED = /^(docs|examples|README\.md|LICENSE)(\/|$)/;

test('the docs link only to files that are in the package', () => {
  const targets = fs
    .readdirSync(`${ROOT}docs`, { recursive: true })
    .filter((file) => file.endsWith('.md'))
    .flatMap((file) =>
      [...read(`docs/${file}`).matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, link]) =>
        path.join('docs', path.dirname(file), link),
      ),
    );
  expect(targets).toContain('docs/plugins.md');
  expect(targets.filter((file) => !PACKAGED.test(file) || !fs.existsSync(ROOT + file))).toEqual([]);
});
