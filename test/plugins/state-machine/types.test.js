import { inRoot, programOf, ts } from '../../support/typescript.js';

test('a misspelt state, transition or group does not compile', () => {
  const file = inRoot('test/plugins/state-machine/fixtures/names.ts');
  const program = programOf([file]);
  const faults = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(ts.formatDiagnostics(faults, ts.createCompilerHost({}))).toBe('');
});
