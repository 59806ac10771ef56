export { choicesSchema } from './choices.js';
export type { SourceFile } from './files/document.js';
export { IMPORTABLE, isClutter } from './files/importable.js';
export type { FileImport, FileImportResult } from './import-files.js';
export type { ImportResult } from './import-parsed.js';
export { requireWithin } from './limits.js';
export * from './plugin.js';
export type { ImportPreview, PreviewRow, ImportQuestion } from './views.js';
