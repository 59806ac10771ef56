import pino from 'pino';
import { assembleApp } from '../../cli/app.js';
import { extensionsSchema } from '../../cli/extensions.js';
import { rulebookOf } from '../../plugins/content/index.js';
import { readConfig } from '../../server/config.js';

/** An app without a configuration. Nothing connects. */
const app = assembleApp(readConfig({}), pino(), extensionsSchema.parse({}));
const { registry } = app.builtIns.content;

export const shippedPlugins = app.plugins.filter(({ shipped }) => shipped);

/** A rulebook in memory that has the shipped plugins' sections and fields too. */
export function bookOf(content = {}, version = 1) {
  const tables = Object.entries(content).map(([section, rows]) => [
    section,
    rows.map((row) => registry.get(section).schema.parse(row)),
  ]);
  return rulebookOf(version, Object.fromEntries(tables), registry);
}
