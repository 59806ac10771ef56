import fs from 'node:fs';
import { TypePrinter } from './printer.js';
import { exportsOf, inRoot, programOf, ts, typeParametersOf } from '../../support/typescript.js';

/** The source of each entry point in package.json, by the name that it is imported by. */
function entryPoints() {
  const { name, exports } = JSON.parse(fs.readFileSync(inRoot('package.json'), 'utf8'));
  return Object.fromEntries(
    Object.entries(exports).map(([subpath, built]) => [
      name + subpath.slice(1),
      inRoot(built.replace(/^\.\/dist\/(.*)\.js$/, '$1.ts')),
    ]),
  );
}

/**
 * One declaration file with all that the entry points export, and every type that this reaches.
 * Each entry point is a namespace: `musterbook/admin` is `musterbook$admin`.
 */
export function describeTypes(entries = entryPoints(), options = {}) {
  const program = programOf(Object.values(entries), options);
  const checker = program.getTypeChecker();
  const modules = Object.entries(entries).map(([entry, file]) => [
    entry,
    checker.getSymbolAtLocation(program.getSourceFile(file)),
  ]);
  const aliases = modules
    .flatMap(([, module]) => [...exportsOf(checker, module)])
    .filter(
      ([, symbol]) =>
        symbol.flags & ts.SymbolFlags.TypeAlias && typeParametersOf(checker, symbol).length === 0,
    )
    .map(([name, symbol]) => [checker.getDeclaredTypeOfSymbol(symbol), name]);
  const printer = new TypePrinter(program, new Map(aliases));

  function declarationsOf(module, name, symbol) {
    const lines = [];
    if (symbol.flags & ts.SymbolFlags.Type) {
      const parameters = printer.typeParameters(typeParametersOf(checker, symbol));
      const text = printer.print(checker.getDeclaredTypeOfSymbol(symbol), name);
      lines.push(`type ${name}$${parameters} = ${text};`);
    }
    const exported = module.exports.get(name)?.declarations ?? [];
    const isTypeOnly = exported.some(ts.isTypeOnlyImportOrExportDeclaration);
    if (symbol.flags & ts.SymbolFlags.Value && !isTypeOnly) {
      lines.push(`const ${name}: ${printer.print(checker.getTypeOfSymbol(symbol), name)};`);
    }
    return lines;
  }

  const namespaces = modules.flatMap(([entry, module]) => {
    const lines = [...exportsOf(checker, module)].flatMap(([name, symbol]) =>
      declarationsOf(module, name, symbol),
    );
    const identifier = entry.replaceAll('/', '$').replaceAll('-', '_');
    return [`export namespace ${identifier} {`, ...lines.sort(), '}', ''];
  });
  return [
    '// Each namespace at the end is an entry point. A `$` keeps an exported type’s name from hiding',
    '// the declaration that it stands for.',
    ...printer.preamble(),
    '',
    ...namespaces,
    'export {};',
  ].join('\n');
}
