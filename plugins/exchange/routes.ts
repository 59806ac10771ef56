import { z } from 'zod';
import { flag, readRoute, text, writeRoute, type Reader, type Route } from '../../server/index.js';
import { saveResultSchema, type Sections } from '../content/index.js';
import { impactSchema, type ReleasesPlugin } from '../releases/index.js';
import type { ExchangeActions } from './actions.js';
import { bundleSchema } from './bundle/read-bundle.js';
import { choicesSchema } from './choices.js';
import { LIMITS } from './limits.js';
import { progressReporter, readProgress } from './progress.js';
import { remarksShape } from './remarks.js';
import { readUpload } from './upload.js';

export const IMPORTERS = ['curator', 'moderator'] as const;

/** Of each outcome. The screen says how many more there are. */
const LINES_SHOWN = 1000;

const upload = {
  method: 'POST',
  roles: IMPORTERS,
  upload: { maxBytes: LIMITS.importBytes.most },
  body: z.instanceof(Buffer),
} as const;

const progressId = z.object({ progress: z.string().regex(/^\w{1,12}$/) });

export function importRoutes(
  exchange: ExchangeActions,
  sections: Sections,
  database: Reader,
  releases: ReleasesPlugin,
): Route[] {
  return [
    writeRoute({
      ...upload,
      upload: { ...upload.upload, json: bundleSchema(sections) },
      path: '/import',
      summary: 'Import a bundle, a spreadsheet, a YAML file or BattleScribe data, all or nothing',
      query: choicesSchema.extend({
        dryRun: flag.describe('Writes nothing, and adds `impact` and `rows` to the answer.'),
        filename: text().optional().describe('Without it, the body is a bundle.'),
      }),
      // Importing and rolling back would hold the content lock, and so stop every purchase.
      readOnly: ({ dryRun }) => dryRun,
      response: saveResultSchema.omit({ version: true }).extend({
        deleted: z.int().describe('List rows that a sheet took off their list.'),
        leftOut: z.int(),
        ...remarksShape,
        impact: impactSchema.nullish().describe('Of a dry run.'),
      }),
      handle: ({ work, body, query: { dryRun, filename = '', ...choices } }) =>
        exchange.importFiles(work, { files: [{ name: filename, bytes: body }], choices, dryRun }),
    }),
    writeRoute({
      ...upload,
      internal: true,
      path: '/import/preview',
      summary: 'Show what importing some files would do, row by row',
      query: progressId,
      readOnly: () => true,
      async handle({ work, body, query }) {
        const report = progressReporter(work, query.progress);
        // Releases measure the impact of content by themselves, as a job if it is large.
        const request = { ...readUpload(body), report, withImpact: false };
        const { preview, result, writes } = await exchange.previewFiles(work, request, LINES_SHOWN);
        const isContent = result && writes.length > 0 && preview.rosters === 0;
        return { ...preview, impact: isContent ? await releases.preview(work, writes) : undefined };
      },
    }),
    writeRoute({
      ...upload,
      internal: true,
      path: '/import/sheet',
      summary: 'Show one sheet of some files, with what each cell would become',
      query: z.object({ sheet: z.coerce.number().int(), from: z.coerce.number().int() }),
      readOnly: () => true,
      handle: ({ work, body, query }) => exchange.showSheet(work, readUpload(body), query),
    }),
    writeRoute({
      ...upload,
      internal: true,
      path: '/import/files',
      summary: 'Import the files that were previewed',
      query: progressId,
      handle: ({ work, body, query }) =>
        exchange.importFiles(work, {
          ...readUpload(body),
          report: progressReporter(work, query.progress),
        }),
    }),
    readRoute({
      internal: true,
      path: '/import/progress',
      summary: 'Say how far an import has come',
      roles: IMPORTERS,
      query: progressId,
      handle: async ({ query }) => ({ progress: await readProgress(database, query.progress) }),
    }),
  ];
}
