// Records what this version makes public. The tests in test/surface hold later versions to it.
import fs from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { scratchFolder } from '../test/support/product.js';
import { describeProduct } from '../test/surface/describe-product.js';
import { compactYaml, recordPath } from '../test/surface/records.js';
import { describeTypes } from '../test/surface/types/describe.js';

const PLUGINS = {
  'example-plugin': 'examples/territory-discount',
  'typed-plugin': 'test/system/package/fixtures/typed-plugin',
};

const inRoot = (file) => new URL(`../${file}`, import.meta.url);
const { version } = JSON.parse(fs.readFileSync(inRoot('package.json')));
const folder = recordPath(version);
if (fs.existsSync(folder)) {
  console.error(
    `${version} is recorded. Raise the version, or if it is unreleased, delete ${folder}.`,
  );
  process.exit(1);
}

const style = { ...(await resolveConfig(inRoot('package.json'))), parser: 'typescript' };
const types = await format(describeTypes(), style);
const data = scratchFolder();
const parts = await describeProduct({ MUSTERBOOK_DATA: data });
fs.rmSync(data, { recursive: true });

fs.mkdirSync(folder, { recursive: true });
fs.writeFileSync(recordPath(version, 'types.d.ts'), types);
for (const [name, part] of Object.entries(parts)) {
  fs.writeFileSync(recordPath(version, `${name}.yaml`), compactYaml(part));
}
for (const [name, source] of Object.entries(PLUGINS)) {
  fs.cpSync(inRoot(source), recordPath(version, name), { recursive: true });
}
console.log(`Wrote ${folder}`);
