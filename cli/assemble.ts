import { z } from 'zod';
import { contentPlugin } from '../plugins/content/index.js';
import { eventsPlugin } from '../plugins/events/index.js';
import { exchangePlugin } from '../plugins/exchange/index.js';
import { factsPlugin } from '../plugins/facts/index.js';
import { operationsPlugin } from '../plugins/operations/index.js';
import { CREDITS, Currency } from '../plugins/pricing/index.js';
import { releasesPlugin } from '../plugins/releases/index.js';
import { rostersPlugin } from '../plugins/rosters/index.js';
import { stateMachinePlugin } from '../plugins/state-machine/index.js';
import { supportPlugin } from '../plugins/support/index.js';
import { workbenchPlugin } from '../plugins/workbench/index.js';
import { accountsPlugin, type Kernel, type Plugin } from '../server/index.js';

const words = (most: number, example: string) => {
  const remedy = `Give up to ${most} characters on one line, such as "${example}".`;
  return z
    .string(remedy)
    .trim()
    .min(1, remedy)
    .max(most, remedy)
    .regex(/^\P{Cc}*$/u, remedy);
};

/** The `settings` of musterbook.config.js. Each has a default. */
export const settingsSchema = z.strictObject({
  /** Makes a content price change charge or refund the rosters that are in a campaign. */
  settlePriceChanges: z.boolean().default(false),
  /** False prices gear for whoever holds it, in a campaign too, as release 1.0.0 did. */
  gearKeepsBuyer: z.boolean().default(true),
  /** What the game calls its money, and the sign that is written with an amount. */
  currency: z
    .strictObject(
      { name: words(30, 'gold crowns'), sign: words(8, 'gc') },
      'Give a name and a sign, such as { name: "gold crowns", sign: "gc" }.',
    )
    .default({ name: CREDITS.name, sign: CREDITS.sign }),
});

export type Settings = z.output<typeof settingsSchema>;

/** The built-in plugins, each given those it depends on, in the order their hooks run. */
export function builtInPlugins(kernel: Kernel, settings: Settings, secondFactorKey?: string) {
  const currency = new Currency(settings.currency.name, settings.currency.sign);
  const accounts = accountsPlugin(kernel, secondFactorKey);
  const events = eventsPlugin(kernel);
  const stateMachine = stateMachinePlugin(kernel);
  const content = contentPlugin(kernel, { states: stateMachine, currency });
  const rosters = rostersPlugin(kernel, { states: stateMachine, content, ...settings });
  const facts = factsPlugin(kernel, { content, rosters });
  const support = supportPlugin(kernel, { content, rosters });
  const operations = operationsPlugin(kernel, {
    states: stateMachine,
    content,
    rosters,
    facts,
    ...settings,
  });
  const releases = releasesPlugin(kernel, {
    states: stateMachine,
    content,
    rosters,
    facts,
    ...settings,
  });
  const exchange = exchangePlugin(kernel, { content, rosters, facts, releases });
  const workbench = workbenchPlugin(kernel, { content, support, releases });
  return {
    accounts,
    events,
    stateMachine,
    content,
    rosters,
    facts,
    support,
    operations,
    releases,
    exchange,
    workbench,
  } satisfies Record<string, Plugin>;
}

export type BuiltInPlugins = ReturnType<typeof builtInPlugins>;
