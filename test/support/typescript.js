import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ts = createRequire(import.meta.url)('typescript');

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const { config } = ts.readConfigFile(path.join(ROOT, 'tsconfig.json'), ts.sys.readFile);
const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);

export const inRoot = (file) => path.join(ROOT, file);

const isLibraryFile = (name) => name.includes('/node_modules/');

/** Parsing the libraries' declarations is most of the work, and they never change during a run. */
const libraryFiles = new Map();

/** A program of these files. Those named in `texts` are read from there. The rest are compiler options. */
export function programOf(files, { texts = {}, ...overrides } = {}) {
  const disk = ts.createCompilerHost(options);
  const getSourceFile = (name, format) => {
    if (name in texts) return ts.createSourceFile(name, texts[name], format);
    if (!isLibraryFile(name)) return disk.getSourceFile(name, format);
    if (!libraryFiles.has(name)) libraryFiles.set(name, disk.getSourceFile(name, format));
    return libraryFiles.get(name);
  };
  const jsDocParsingMode = ts.JSDocParsingMode.ParseNone;
  return ts.createProgram(
    files,
    { ...options, ...overrides },
    { ...disk, getSourceFile, jsDocParsingMode },
  );
}

/** Whether only the language or a dependency declares this symbol. */
export const isForeign = (symbol) =>
  symbol?.declarations?.length > 0 &&
  symbol.declarations.every((node) => isLibraryFile(node.getSourceFile().fileName));

export const isOptional = (member) => Boolean(member.flags & ts.SymbolFlags.Optional);

export const isReadonly = (member) =>
  Boolean(
    ts.getCheckFlags(member) & ts.CheckFlags.Readonly ||
    ts.getDeclarationModifierFlagsFromSymbol(member) & ts.ModifierFlags.Readonly ||
    (member.flags & ts.SymbolFlags.Accessor) === ts.SymbolFlags.GetAccessor,
  );

/** What a module or namespace exports, by name, with re-exports followed. */
export const exportsOf = (checker, module) =>
  new Map(
    checker
      .getExportsOfModule(module)
      .map((symbol) => [
        symbol.name,
        symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
      ]),
  );

/** The type parameters of an interface, a class or an alias. */
export const typeParametersOf = (checker, symbol) =>
  ts
    .getEffectiveTypeParameterDeclarations(symbol.declarations.find(declaresType))
    .map((node) => checker.getTypeAtLocation(node));

const declaresType = (node) =>
  ts.isInterfaceDeclaration(node) || ts.isClassLike(node) || ts.isTypeAliasDeclaration(node);

/** What openapi-typescript makes of a document, as its command would write it. */
export async function apiTypes(document) {
  const { default: generate, astToString } = await import('openapi-typescript');
  return astToString(await generate(structuredClone(document)));
}

/** The compiler's complaints about some files of a user's project, as text. */
export function faultsOfProject({ folder }, names, isExcused = () => false) {
  const options = { allowJs: true, checkJs: true, noEmit: true, declaration: false };
  const files = names.map((name) => `${folder}/${name}`);
  const program = programOf(files, { ...options, rootDir: folder, outDir: undefined });
  const faults = ts.getPreEmitDiagnostics(program).filter((one) => !isExcused(one));
  const host = { ...ts.createCompilerHost({}), getCurrentDirectory: () => folder };
  return ts.formatDiagnostics(faults, host);
}
