// Node's module hooks, with which the tests import the sources as they are.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { transform } from 'esbuild';

const tsconfigRaw = fs.readFileSync(new URL('../../tsconfig.json', import.meta.url), 'utf8');

/** An import names the file that the build would make of a source. */
export function resolve(specifier, context, next) {
  const { parentURL = '' } = context;
  // A plugin that runs in a test's process must share the app's classes, not load the build's.
  if (/^musterbook(\/|$)/.test(specifier)) {
    const entry = specifier.replace('musterbook/', '').replaceAll('/', '-');
    return next(new URL(`../../cli/entries/${entry}.ts`, import.meta.url).href, context);
  }
  if (!/^\.\.?\/.*\.js$/.test(specifier) || parentURL.includes('/node_modules/')) {
    return next(specifier, context);
  }
  const source = ['ts', 'tsx']
    .map((extension) => specifier.replace(/js$/, extension))
    .find((candidate) => fs.existsSync(new URL(candidate, parentURL)));
  return next(source ?? specifier, context);
}

export async function load(url, context, next) {
  const [, loader] = /\.(tsx?)$/.exec(url) ?? [];
  if (!loader) return next(url, context);
  const sourcefile = fileURLToPath(url);
  const output = { format: 'esm', target: 'node20', sourcemap: 'inline', sourcesContent: false };
  const text = fs.readFileSync(sourcefile, 'utf8');
  const { code } = await transform(text, { loader, sourcefile, tsconfigRaw, ...output });
  return { format: 'module', source: code, shortCircuit: true };
}
