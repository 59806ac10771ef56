import type { Kernel, Plugin } from '../../server/index.js';
import type { ContentPlugin } from '../content/index.js';
import type { RostersPlugin } from '../rosters/index.js';
import { supportRoutes } from './routes.js';
import { screenRoutes } from './screen-routes.js';
import { searchRosters } from './search.js';

/** Finds a roster, and explains what it costs and why that changed. It only reads. */
export function supportPlugin(
  kernel: Kernel,
  { content, rosters }: { content: ContentPlugin; rosters: RostersPlugin },
) {
  const plugin = {
    name: 'support',
    routes: [
      ...supportRoutes(kernel, content, rosters.allChecks),
      ...screenRoutes(kernel, content, rosters.allChecks),
    ],
    admin: async () =>
      (await import('./admin/index.js')).supportAdmin(kernel.database, rosters, content.currency),
  } satisfies Plugin;
  return {
    ...plugin,
    searchRosters: (text: string, limit?: number) => searchRosters(kernel.database, text, limit),
  };
}

export type SupportPlugin = ReturnType<typeof supportPlugin>;
