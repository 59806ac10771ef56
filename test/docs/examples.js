// The code in the docs, as files. Each page's examples make one project.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { transformSync } from 'esbuild';
import { scratchFolder } from '../support/product.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const BLOCK = /^( *)(`{3,}|~{3,}) *(\w*).*\n([^]*?)^\1\2$/gm;
const HEADING = /^\/\/ ([\w./-]+\.m?[jt]sx?)(, continued)?\n/;
const CODE = ['js', 'jsx', 'ts', 'tsx'];
/** Any other language is refused, so that no example escapes as `typescript` or `mjs`. */
const NOT_CODE = ['sh', 'json', 'yaml', 'sql', 'ini', 'nginx', 'mermaid', 'text', 'csv', 'css'];

export const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');

/** The modules in some Markdown, as texts by file name. */
export function examplesIn(markdown) {
  const files = {};
  for (const [, , , language, block] of markdown.matchAll(BLOCK)) {
    if (NOT_CODE.includes(language)) continue;
    if (!CODE.includes(language)) {
      throw new Error(`Mark this block as one of ${[...CODE, ...NOT_CODE].join(', ')}:\n${block}`);
    }
    const unnamed = `example-${Object.keys(files).length + 1}.${language}`;
    const [heading = '', name = unnamed, continues] = HEADING.exec(block) ?? [];
    if (name in files !== Boolean(continues)) {
      throw new Error(`${name} must begin once, and then be "continued".`);
    }
    files[name] = (continues ? `${files[name]}\n` : '') + block.slice(heading.length);
  }
  return files;
}

/** By page, the examples of every page that has any. */
export const EXAMPLES = Object.fromEntries(
  [
    ...fs.readdirSync(ROOT),
    ...fs.readdirSync(`${ROOT}docs`, { recursive: true }).map((file) => `docs/${file}`),
  ]
    .filter((file) => file.endsWith('.md'))
    .map((page) => [page, examplesIn(read(page))])
    .filter(([, files]) => Object.keys(files).length > 0),
);

function write(file, text) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

/** A user's project that holds these files, with this checkout and its libraries installed. */
export function projectWith(files) {
  const home = scratchFolder();
  const folder = path.join(home, 'project');
  write(`${folder}/package.json`, '{"type": "module"}');
  fs.mkdirSync(`${folder}/node_modules`);
  fs.symlinkSync(ROOT, `${folder}/node_modules/musterbook`);
  fs.symlinkSync(`${ROOT}node_modules`, `${home}/node_modules`);
  for (const [name, text] of Object.entries(files)) write(path.join(folder, name), text);
  return {
    folder,
    load: (name) => import(pathToFileURL(path.join(folder, name)).href),
    remove: () => fs.rmSync(home, { recursive: true }),
  };
}

/** The files with their JavaScript, both beside them and in `dist`, as a page may import either. */
export function built(files) {
  const compiled = Object.entries(files)
    .filter(([name]) => name.endsWith('.ts'))
    .flatMap(([name, text]) => {
      const { code } = transformSync(text, { loader: 'ts' });
      return [name, `dist/${name}`].map((place) => [place.replace(/ts$/, 'js'), code]);
    });
  return { ...files, ...Object.fromEntries(compiled) };
}

/** A page's examples and `more` files, ready to run. Their types are checked apart, all at once. */
export const projectOf = (page, more) => projectWith(built({ ...EXAMPLES[page], ...more }));
