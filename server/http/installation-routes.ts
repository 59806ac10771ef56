import { z } from 'zod';
import { ROLES } from '../actor.js';
import type { RegistryPlugin } from '../plugin.js';
import { formatMetrics, METRICS_TYPE } from './metrics.js';
import { FileAnswer, readRoute, type Route } from './route.js';

/** Every route of an installation: the plugins' own, and the two that they all contribute to. */
export function routesOf(plugins: readonly RegistryPlugin[]): Route[] {
  const described = plugins.flatMap(({ statusSchema }) =>
    Object.entries(statusSchema?.shape ?? {}),
  );
  return [
    readRoute({
      path: '/status',
      summary: 'See what work is outstanding',
      roles: ROLES,
      response: z
        .looseObject(Object.fromEntries(described))
        .describe('A plugin may add members of its own.'),
      async handle() {
        const parts = await Promise.all(plugins.map(async (plugin) => plugin.status?.()));
        return Object.fromEntries(parts.flatMap((part) => Object.entries(part ?? {})));
      },
    }),
    readRoute({
      path: '/metrics',
      summary: 'Read metrics in the Prometheus text format',
      roles: [],
      produces: ['text/plain'],
      async handle() {
        const parts = await Promise.all(plugins.map(async (plugin) => plugin.metrics?.() ?? []));
        return new FileAnswer(METRICS_TYPE, (write) => write(formatMetrics(parts.flat())));
      },
    }),
    ...plugins.flatMap((plugin) => plugin.routes ?? []),
  ];
}
