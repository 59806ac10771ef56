export const EXTENSIONS = ['csv', 'tsv', 'xlsx', 'md', 'mdx', 'markdown', 'yaml', 'yml', 'json'];

/** The files that are taken from a folder. One that is named by itself may be called anything. */
export const IMPORTABLE = new RegExp(`\\.(${EXTENSIONS.join('|')})$`, 'i');

/** Hidden files, the lock files of an open spreadsheet, and the schemas beside YAML content. */
export const isClutter = (name: string) => /^(\.|~\$)|\.schema\.json$/.test(name);
