import fs from 'node:fs';
import { isBuiltin } from 'node:module';

const local = (file) => new URL(`../${file}`, import.meta.url);
const read = (file) => fs.readFileSync(local(file), 'utf8');
const { dependencies } = JSON.parse(read('package.json'));

/** Dependencies that nothing here imports. */
const NEEDED_BY_OTHERS = [
  // Peers of @adminjs/express.
  'express-formidable',
  'tslib',
  // Pinned: a later one stops AdminJS from loading where peers are not installed.
  '@tiptap/extension-horizontal-rule',
  // Our declarations mention their types.
  '@types/express',
  '@types/node',
  '@types/pg',
  '@types/react',
];

const IMPORT =
  /(?:^(?:import|export|\})[^'\n]* from |^@?import |\bimport\(|\)\.resolve\()'([^.#'][^']*)'/gm;

function importedPackages() {
  const shipped = JSON.parse(read('tsconfig.json')).include.filter((folder) => folder !== 'bench');
  return shipped
    .flatMap((folder) =>
      fs.readdirSync(local(folder), { recursive: true }).map((file) => `${folder}/${file}`),
    )
    .filter((file) => /\.(tsx?|css)$/.test(file))
    .flatMap((file) => [...read(file).matchAll(IMPORT)])
    .map(([, specifier]) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0])
    .filter((name) => !isBuiltin(name));
}

test('the dependencies are exactly what the shipped code needs', () => {
  const needed = new Set([...importedPackages(), ...NEEDED_BY_OTHERS]);
  expect(Object.keys(dependencies).sort()).toEqual([...needed].sort());
});

test('the lockfile names no registry, so that it installs from any', () => {
  const { packages } = JSON.parse(read('package-lock.json'));
  expect(Object.values(packages).flatMap(({ resolved }) => resolved ?? [])).toEqual([]);
});
