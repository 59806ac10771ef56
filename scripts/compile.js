import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const modifiedAt = (file) =>
  fs.statSync(path.join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function sourceFiles() {
  const { include } = JSON.parse(fs.readFileSync(path.join(root, 'tsconfig.json'), 'utf8'));
  return include
    .filter((folder) => fs.existsSync(path.join(root, folder)))
    .flatMap((folder) =>
      fs
        .readdirSync(path.join(root, folder), { recursive: true })
        .map((file) => path.join(folder, file)),
    )
    .filter((file) => /(?<!\.d)\.tsx?$/.test(file));
}

/** Turns each source that has changed into JavaScript under dist/, and says whether any had. */
export async function compile() {
  const outputOf = (file) => path.join('dist', file.replace(/\.tsx?$/, '.js'));
  const stale = sourceFiles().filter((file) => modifiedAt(file) >= modifiedAt(outputOf(file)));
  if (stale.length === 0) return false;
  const esbuild = await import('esbuild');
  await esbuild.build({
    absWorkingDir: root,
    entryPoints: stale,
    outbase: '.',
    outdir: 'dist',
    format: 'esm',
    target: 'node20',
  });
  return true;
}
