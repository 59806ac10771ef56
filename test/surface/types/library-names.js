import { exportsOf, ts } from '../../support/typescript.js';

/**
 * How a record can refer to the types of our dependencies, as in `sequelize.Model`. Their members
 * are theirs to keep, so a record names them and does not spell them out.
 */
export function libraryNames(program) {
  const checker = program.getTypeChecker();
  const known = new Map();
  const used = new Set();

  const specifiers = program
    .getSourceFiles()
    .filter((file) => !file.fileName.includes('/node_modules/'))
    .flatMap((file) => file.imports)
    .filter(({ text }) => /^[a-z][\w-]*$/.test(text));
  for (const specifier of specifiers) {
    const module = checker.getSymbolAtLocation(specifier);
    for (const [name, symbol] of module ? exportsOf(checker, module) : []) {
      if (!known.has(symbol) && name !== 'default') known.set(symbol, [specifier.text, name]);
    }
  }
  const identifier = (library) => library.replaceAll('-', '_');

  return {
    nameOf(symbol) {
      const global = checker.resolveName(symbol.name, undefined, ts.SymbolFlags.Type, false);
      if (global === symbol) return symbol.name;
      if (known.has(symbol)) {
        const [library, name] = known.get(symbol);
        used.add(library);
        return `${identifier(library)}.${name}`;
      }
      const namespace = symbol.parent && known.has(symbol.parent) && this.nameOf(symbol.parent);
      return namespace ? `${namespace}.${symbol.name}` : undefined;
    },
    imports: () =>
      [...used].sort().map((name) => `import type * as ${identifier(name)} from '${name}';`),
  };
}
