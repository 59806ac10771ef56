import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { z } from 'zod';
import { InvalidInput, problemsOf, SetupError, type Kernel, type Plugin } from '../server/index.js';
import { settingsSchema } from './assemble.js';
import type { BuiltIns } from './built-ins.js';

const FILE_NAMES = ['musterbook.config.js', 'musterbook.config.mjs'];

export type PluginFactory = (kernel: Kernel, builtIns: BuiltIns) => Plugin;

const factory = z.custom<PluginFactory>(
  (value) => typeof value === 'function',
  'List the function that makes the plugin, without calling it.',
);

export const extensionsSchema = z.strictObject(
  {
    plugins: z.array(factory).default([]),
    fields: z.custom<Configuration['fields']>().optional(),
    settings: settingsSchema.prefault({}),
  },
  'Write "export default { plugins, fields, settings }".',
);

/** The default export of `musterbook.config.js`. */
export interface Configuration {
  plugins?: PluginFactory[];
  /** Fields to add, by section (or `rosters` or `fighters`) and then by name. */
  fields?: Plugin['fields'];
  settings?: z.input<typeof settingsSchema>;
}

/** What `musterbook.config.js` adds to the product. */
export type Extensions = z.output<typeof extensionsSchema>;

export async function loadExtensions(folder: string): Promise<Extensions> {
  const name = FILE_NAMES.find((candidate) => fs.existsSync(path.join(folder, candidate)));
  if (!name) return extensionsSchema.parse({});

  const file = pathToFileURL(path.join(folder, name)).href;
  const loaded = (await import(file).catch((error: Error) => {
    const [reason] = String(error).split('\n');
    throw new SetupError(`${name} cannot be loaded (${reason}): run "node ${name}" to see where.`);
  })) as { default?: unknown };
  const { data, error } = extensionsSchema.safeParse(loaded.default);
  if (error) throw new SetupError(`${name}: ${new InvalidInput(problemsOf(error)).message}`);
  return data;
}
