import { z } from 'zod';
import { FileAnswer, flag, parseJson, readRoute, text, writeRoute } from '../../server/index.js';
import type { Route } from '../../server/index.js';
import { impactSchema } from '../releases/index.js';
import { readBundle } from './bundle/read-bundle.js';
import type { ExchangeActions } from './plugin.js';

export const MAX_IMPORT_BYTES = 128 * 1024 * 1024;

export function exchangeRoutes(exchange: ExchangeActions): Route[] {
  return [
    writeRoute({
      method: 'POST',
      path: '/import',
      summary: 'Import a bundle, all or nothing',
      roles: ['curator', 'moderator'],
      query: z.object({ dryRun: flag, filename: text().optional() }),
      upload: { maxBytes: MAX_IMPORT_BYTES },
      body: z.instanceof(Buffer),
      readOnly: ({ dryRun }) => dryRun,
      response: z.looseObject({
        created: z.int(),
        updated: z.int(),
        unchanged: z.int(),
        warnings: z.array(z.object({ path: z.string(), message: z.string() })),
        impact: impactSchema.nullish().describe('Of a dry run.'),
      }),
      async handle({ work, body, query: { dryRun, filename } }) {
        const parcel = await readBundle(parseJson(body));
        const title = `Import of ${filename ?? 'a bundle'}`;
        return exchange.importParcel(work, parcel, { title, dryRun });
      },
    }),
    readRoute({
      path: '/export',
      summary: 'Export all content and rosters as a bundle',
      roles: ['curator', 'moderator', 'support'],
      produces: ['application/json'],
      handle: () => new FileAnswer('application/json', exchange.exportBundle, 'musterbook.json'),
    }),
  ];
}
