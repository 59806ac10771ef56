import fs from 'node:fs';
import path from 'node:path';
import { read, ROOT } from './examples.js';

const PACKAGED = /^(docs|examples|README\.md|LICENSE)(\/|$)/;

const docs = fs
  .readdirSync(`${ROOT}docs`, { recursive: true })
  .filter((file) => file.endsWith('.md'))
  .map((file) => `docs/${file}`);

function linksOf(page) {
  return [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].map(
    ([, link, anchor]) => ({
      page,
      anchor,
      file: link ? path.join(path.dirname(page), link) : page,
    }),
  );
}

/** As GitHub makes them from headings. */
function anchorsOf(page) {
  return [...read(page).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test('the docs link only to files that are in the package', () => {
  const targets = docs.flatMap(linksOf).map(({ file }) => file);
  expect(targets).toContain('docs/plugins.md');
  expect(targets.filter((file) => !PACKAGED.test(file) || !fs.existsSync(ROOT + file))).toEqual([]);
});

test('every link to a heading finds it', () => {
  const links = [...docs, 'README.md', 'CONTRIBUTING.md'].flatMap(linksOf);
  const toHeadings = links.filter(({ anchor }) => anchor);
  expect(toHeadings.length).toBeGreaterThan(50);
  expect(toHeadings.filter(({ file, anchor }) => !anchorsOf(file).includes(anchor))).toEqual([]);
});
