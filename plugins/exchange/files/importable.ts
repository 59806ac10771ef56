export const EXTENSIONS = [
  'csv',
  'tsv',
  'xlsx',
  'ods',
  'md',
  'mdx',
  'markdown',
  'html',
  'htm',
  'yaml',
  'yml',
  'json',
  'gst',
  'cat',
  'gstz',
  'catz',
  'zip',
];

/** Ends the refusal of any other format. */
export const READABLE =
  'Musterbook reads CSV, TSV, XLSX, ODS, Markdown, HTML, Gyrinx’s YAML, BattleScribe’s catalogues and its own JSON bundles.';

/** The files that are taken from a folder. One that is named by itself may be called anything. */
export const IMPORTABLE = new RegExp(`\\.(${EXTENSIONS.join('|')})$`, 'i');

/** BattleScribe’s game systems and catalogues, zipped or not. */
export const GAME_FILE = /\.(gst|cat)z?$/i;

/** Hidden files, the lock files of an open spreadsheet, and the schemas beside YAML content. */
export const isClutter = (name: string) => /^(\.|~\$)|\.schema\.json$/.test(name);
