import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const TESTS = fileURLToPath(new URL('..', import.meta.url));
const RELATIVE_IMPORT = /(?<=from ')\.[^']+\.js/g;

/** Whatever reaches a database, the built product or the compiler does so through one of these. */
const IMPURE = ['support/databases.js', 'support/product.js', 'support/typescript.js'];

function filesReachedFrom(file, reached = new Set()) {
  if (!file.startsWith(TESTS) || reached.has(file) || !fs.existsSync(file)) return reached;
  reached.add(file);
  for (const specifier of fs.readFileSync(file, 'utf8').match(RELATIVE_IMPORT) ?? []) {
    filesReachedFrom(path.resolve(path.dirname(file), specifier), reached);
  }
  return reached;
}

/** The test files that need nothing started. Their imports say which, so nobody keeps a list. */
export const pureTests = () =>
  fs
    .readdirSync(TESTS, { recursive: true })
    .filter((file) => file.endsWith('.test.js'))
    .filter((file) => {
      const reached = filesReachedFrom(TESTS + file);
      return !IMPURE.some((gateway) => reached.has(TESTS + gateway));
    });
