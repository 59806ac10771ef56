// An ESLint rule. Those on npm skip imports of types, and parse every file a second time.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

/** Kept by the time of each file's last change, since an editor runs one ESLint for hours. */
const known = new Map();

/** The source file that a relative import names, if it is ours. */
function resolve(importer, specifier) {
  if (!specifier.startsWith('.') || !specifier.endsWith('.js')) return undefined;
  const stem = path.resolve(path.dirname(importer), specifier.slice(0, -'.js'.length));
  return [`${stem}.ts`, `${stem}.tsx`].find((file) => fs.existsSync(file));
}

const IMPORT_OF_TYPES = /^(import|export) type [{*][^;]*;/gm;

function importsIn(file, text) {
  const { importedFiles } = ts.preProcessFile(text);
  return importedFiles.flatMap(({ fileName }) => resolve(file, fileName) ?? []);
}

/** `kind` is `all`, or `values` for those that are left once the types are compiled away. */
function importsOf(file, kind) {
  const changedAt = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changedAt === undefined) return [];
  if (known.get(file)?.changedAt !== changedAt) {
    const text = fs.readFileSync(file, 'utf8');
    const values = importsIn(file, text.replace(IMPORT_OF_TYPES, ''));
    known.set(file, { changedAt, all: importsIn(file, text), values });
  }
  return known.get(file)[kind];
}

/** A chain of imports from one file to another, through none that is in `seen`. */
function chainBetween(from, to, kind, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from, kind)) {
    const rest = chainBetween(next, to, kind, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export const noImportCycles = {
  meta: {
    type: 'problem',
    schema: [{ enum: ['all', 'values'] }],
    messages: { cycle: 'Import cycle: {{chain}}. Move what they share to a file of its own.' },
  },
  create(context) {
    const { filename, cwd } = context;
    const [kind = 'all'] = context.options;
    const seen = new Set();
    function check({ source, importKind, exportKind }) {
      if (kind === 'values' && (importKind ?? exportKind) === 'type') return;
      const imported = source && resolve(filename, source.value);
      const files = imported && chainBetween(imported, filename, kind, seen);
      if (!files) return;
      const chain = [filename, ...files].map((file) => path.relative(cwd, file)).join(' → ');
      context.report({ node: source, messageId: 'cycle', data: { chain } });
    }
    return { ImportDeclaration: check, ExportAllDeclaration: check, ExportNamedDeclaration: check };
  },
};
