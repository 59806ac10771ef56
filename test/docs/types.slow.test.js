import { run } from '../support/product.js';
import { faultsOfProject } from '../support/typescript.js';
import { EXAMPLES, projectWith, ROOT } from './examples.js';

/** Each of these must be an error, or the examples would also compile with no types at all. */
const MISTAKES = `
  import { fields, type RowIn } from 'musterbook';
  import type { omens } from './docs/plugins/content.md/omens.js';
  export function read(omen: RowIn<typeof omens>): ['good' | 'grim', string, number | null] {
    // @ts-expect-error It may be empty.
    omen.rounds.toFixed();
    // @ts-expect-error There is no such field.
    omen.ronuds;
    // @ts-expect-error A reference names its section.
    fields.reference('Charm');
    // @ts-expect-error A number has no such option.
    fields.integer('Rounds', { choices: [] });
    return [omen.tone, omen.name, omen.rounds];
  }`;

/** "Parameter implicitly has an 'any' type" and its like, which plain JavaScript may do. */
const isUntypedJavaScript = ({ file, code }) =>
  /\.m?jsx?$/.test(file?.fileName) && [7006, 7019, 7031].includes(code);

test('every example compiles strictly against the declarations that are shipped', async () => {
  const build = { command: [process.execPath], cwd: ROOT };
  expect(await run(['scripts/build.js', '--types'], build)).toMatchObject({ code: 0, stdout: '' });

  const files = { 'mistakes.ts': MISTAKES };
  for (const [page, examples] of Object.entries(EXAMPLES)) {
    for (const [name, text] of Object.entries(examples)) {
      // A configuration imports what the compiler makes, which here is still the source.
      files[`${page}/${name}`] = text.replaceAll("'./dist/", "'./");
    }
  }
  const project = projectWith(files);
  try {
    expect(faultsOfProject(project, Object.keys(files), isUntypedJavaScript)).toBe('');
  } finally {
    project.remove();
  }
});
