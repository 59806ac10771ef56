import { z } from 'zod';
import { stateMachinePlugin } from '../plugins/state-machine/index.js';
import { accountsPlugin, type Kernel, type Plugin } from '../server/index.js';

/** The `settings` of musterbook.config.js. Each has a default. */
export const settingsSchema = z.strictObject({});

export type Settings = z.output<typeof settingsSchema>;

/** The built-in plugins, each given those it depends on, in the order their hooks run. */
export function builtInPlugins(kernel: Kernel, settings: Settings) {
  void settings;
  const accounts = accountsPlugin(kernel);
  const stateMachine = stateMachinePlugin(kernel);
  return { accounts, stateMachine } satisfies Record<string, Plugin>;
}

export type BuiltInPlugins = ReturnType<typeof builtInPlugins>;
