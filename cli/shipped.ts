import { abilitiesPlugin } from '../plugins/abilities/index.js';
import { limitsPlugin } from '../plugins/limits/index.js';
import { webhooksPlugin } from '../plugins/webhooks/index.js';
import type { Config } from '../server/config.js';
import type { Plugin, RegistryPlugin } from '../server/index.js';
import type { PluginFactory } from './extensions.js';

/** Written against the public entry points alone, and installed ahead of the user's plugins. */
export const shippedPlugins = (config: Config): PluginFactory[] => [
  abilitiesPlugin,
  limitsPlugin,
  webhooksPlugin({ allowPrivate: config.allowPrivateWebhooks, siteUrl: config.siteUrl }),
];

/** The prefix leaves its name, and so the names of its migrations, free for a user's plugin. */
export const asShipped = (plugin: Plugin): RegistryPlugin => ({
  ...plugin,
  name: `musterbook.${plugin.name}`,
  shipped: true,
});
