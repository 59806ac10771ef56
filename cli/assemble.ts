import { accountsPlugin, type Kernel, type Plugin } from '../server/index.js';

/** The built-in plugins, each given those it depends on, in the order their hooks run. */
export function builtInPlugins(kernel: Kernel) {
  const accounts = accountsPlugin(kernel);
  return { accounts } satisfies Record<string, Plugin>;
}

export type BuiltInPlugins = ReturnType<typeof builtInPlugins>;
