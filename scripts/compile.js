import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const CODE = /(?<!\.d)\.tsx?$/;
/** The back office bundles these from dist/, beside the code that imports them. */
const ASSET = /\.(css|svg)$/;

const root = fileURLToPath(new URL('..', import.meta.url));
const inRoot = (...steps) => path.join(root, ...steps);
const outputOf = (source) => path.join('dist', source.replace(CODE, '.js'));
const modifiedAt = (file) => fs.statSync(inRoot(file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function staleSources() {
  const { include } = JSON.parse(fs.readFileSync(inRoot('tsconfig.json'), 'utf8'));
  return include
    .filter((folder) => fs.existsSync(inRoot(folder)))
    .flatMap((folder) =>
      fs.readdirSync(inRoot(folder), { recursive: true }).map((file) => path.join(folder, file)),
    )
    .filter((file) => CODE.test(file) || ASSET.test(file))
    .filter((file) => modifiedAt(file) > modifiedAt(outputOf(file)));
}

/** Brings dist/ up to date with the sources that have changed. Types are checked apart. */
export async function compile() {
  const stale = staleSources();
  for (const asset of stale.filter((file) => ASSET.test(file))) {
    fs.cpSync(inRoot(asset), inRoot(outputOf(asset)));
  }
  const entryPoints = stale.filter((file) => CODE.test(file));
  if (entryPoints.length === 0) return;
  const { build } = await import('esbuild');
  const output = { outbase: '.', outdir: 'dist', format: 'esm', target: 'node20' };
  await build({ absWorkingDir: root, entryPoints, ...output });
}
