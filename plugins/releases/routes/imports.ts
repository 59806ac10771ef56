import { z } from 'zod';
import { readRoute, STAFF, writeRoute, type Route } from '../../../server/index.js';
import { draftImportSchema, listImports } from '../drafts/stored-imports.js';
import { takenOutSchema, takeOutImport, takeOutSchema } from '../drafts/take-out-import.js';
import { findRelease, type ReleaseServices } from '../services.js';

export function draftImportRoutes(services: ReleaseServices): Route[] {
  return [
    readRoute({
      path: '/releases/:release/imports',
      summary: 'List the imports that can be taken out of a release, newest first',
      roles: STAFF,
      response: z.object({ items: z.array(draftImportSchema) }),
      async handle({ params }) {
        const { id } = await findRelease(services, params.release);
        return { items: await listImports(services.database, id) };
      },
    }),
    writeRoute({
      method: 'POST',
      path: '/releases/:release/imports/:number/take-out',
      summary: 'Take an import out of a release, and restore what that held before',
      roles: ['curator'],
      body: takeOutSchema,
      response: takenOutSchema,
      handle: ({ work, params, body }) => takeOutImport(services, work, params, body),
    }),
  ];
}
