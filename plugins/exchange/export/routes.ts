import { z } from 'zod';
import {
  FileAnswer,
  flag,
  readRoute,
  ROLES,
  text,
  searchWords,
  type Actor,
  type Route,
} from '../../../server/index.js';
import type { Sections } from '../../content/index.js';
import type { ExchangeActions } from '../actions.js';
import { rosterExportSchema } from './export-roster.js';
import { exportedSchema } from '../bundle/exported-schema.js';
import type { SheetExport } from './export-sheets.js';
import { SHEET_TYPES } from './write-sheets.js';

export const EXPORTERS = ['curator', 'moderator', 'support'] as const;

const sheetQuery = z.object({
  format: z.enum(['csv', 'xlsx'], 'The format is csv or xlsx.').default('csv'),
  template: flag.describe('Leaves out the rows, or the prices of a matrix.'),
});

const listQuery = sheetQuery
  .extend({
    search: text().optional().describe('Words that the rows must contain.'),
    sortBy: text().optional().describe('A field.'),
    direction: z.enum(['asc', 'desc']).optional(),
  })
  .catchall(text(1000))
  .describe('Any other parameter filters by the field of that name, such as category or status.');

export function exportRoutes(exchange: ExchangeActions, sections: Sections): Route[] {
  async function download(actor: Actor, request: SheetExport) {
    const { contentType, bytes, filename } = await exchange.exportSheets(actor, request);
    return new FileAnswer(contentType, (write) => write(bytes), filename);
  }
  const produces = Object.values(SHEET_TYPES);

  return [
    readRoute({
      path: '/export',
      summary: 'Export all content and rosters as a bundle',
      roles: EXPORTERS,
      response: exportedSchema(sections),
      handle: () => new FileAnswer('application/json', exchange.exportBundle, 'musterbook.json'),
    }),
    readRoute({
      path: '/rosters/:roster/export',
      summary: 'Export one roster as a bundle, with its ledger and its transitions',
      roles: ROLES,
      response: rosterExportSchema(sections),
      handle: ({ actor, params }) => exchange.exportRoster(actor, params.roster),
    }),
    readRoute({
      path: '/export/workbook',
      summary: 'Export all content as a workbook, with a sheet for each section',
      roles: EXPORTERS,
      produces: [SHEET_TYPES.xlsx],
      query: sheetQuery.pick({ template: true }),
      handle: ({ actor, query }) => download(actor, { ...query, format: 'xlsx' }),
    }),
    readRoute({
      path: '/export/:section',
      summary: 'Export the rows of a section as a spreadsheet',
      roles: EXPORTERS,
      produces,
      query: listQuery,
      handle({ actor, params, query }) {
        const { format, template, search = '', sortBy, direction, ...filters } = query;
        const words = searchWords(search);
        const listing = { words, values: Object.entries(filters), sortBy, direction };
        return download(actor, {
          section: sections.require(params.section),
          format,
          template,
          listing,
        });
      },
    }),
    readRoute({
      path: '/export/matrix/:house',
      summary: 'Export the list prices of a house, as items by fighter types',
      roles: EXPORTERS,
      produces,
      query: sheetQuery,
      handle: ({ actor, params, query }) => download(actor, { ...query, house: params.house }),
    }),
  ];
}
