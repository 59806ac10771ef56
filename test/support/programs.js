import fs from 'node:fs';
import path from 'node:path';

/** The path of a program, named by itself or in full, if it is installed. */
export function findProgram(name) {
  return process.env.PATH.split(path.delimiter)
    .map((folder) => path.resolve(folder, name))
    .find((file) => fs.existsSync(file));
}

/** `describe` for tests that need a program. Without it they are skipped aloud, or fail under CI. */
export function describeWith(program, title, tests) {
  if (findProgram(program)) return describe(title, tests);
  if (process.env.CI === 'true') {
    return test(title, () => {
      throw new Error(`These tests need ${program}, which is not installed.`);
    });
  }
  process.stderr.write(`Skipped "${title}": ${program} is not installed.\n`);
  return describe.skip(title, tests);
}
