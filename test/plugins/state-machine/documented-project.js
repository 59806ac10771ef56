import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchFolder } from '../../support/product.js';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

/** A folder like a user's project, whose configuration is the example in the docs. */
export function documentedProject() {
  const page = fs.readFileSync(path.join(ROOT, 'docs/state-machines.md'), 'utf8');
  const folder = scratchFolder();
  fs.writeFileSync(path.join(folder, 'musterbook.config.mjs'), /```js\n(.*?)```/s.exec(page)[1]);
  const modules = path.join(folder, 'node_modules');
  fs.mkdirSync(modules);
  fs.symlinkSync(ROOT, path.join(modules, 'musterbook'));
  for (const name of ['sequelize', 'zod']) {
    fs.symlinkSync(path.join(ROOT, 'node_modules', name), path.join(modules, name));
  }
  return { folder, remove: () => fs.rmSync(folder, { recursive: true }) };
}
