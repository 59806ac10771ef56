import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Linter } from 'eslint';
import typescript from 'typescript-eslint';
import { noImportCycles } from '../../scripts/no-import-cycles.js';

function lint(sources, kind = 'all') {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'cycles-'));
  for (const [name, text] of Object.entries(sources)) fs.writeFileSync(path.join(cwd, name), text);
  const config = {
    files: ['*.ts'],
    languageOptions: { parser: typescript.parser },
    plugins: { local: { rules: { cycles: noImportCycles } } },
    rules: { 'local/cycles': ['error', kind] },
  };
  const messages = new Linter({ cwd }).verify(sources['a.ts'], config, path.join(cwd, 'a.ts'));
  fs.rmSync(cwd, { recursive: true });
  return messages.map(({ message }) => message);
}

test('a cycle is named, even one through a type and a re-export', () => {
  const messages = lint({
    'a.ts': "import './b.js';",
    'b.tsx': "export * from './c.js';",
    'c.ts': "import type { A } from './a.js';",
  });
  expect(messages).toEqual([expect.stringContaining('a.ts → b.tsx → c.ts → a.ts')]);
});

test('where only values count, a cycle through a type passes', () => {
  const through = (text) => lint({ 'a.ts': "import './b.js';", 'b.ts': text }, 'values');
  expect(through("import type { A } from './a.js';")).toEqual([]);
  expect(through("import { a } from './a.js';")).toHaveLength(1);
});

test('two ways to one file are no cycle', () => {
  const sources = { 'a.ts': "import './b.js'; import './c.js';", 'b.ts': "import './c.js';" };
  expect(lint({ ...sources, 'c.ts': '' })).toEqual([]);
});
