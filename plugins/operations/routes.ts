import { z } from 'zod';
import { named, writeRoute, type Route } from '../../server/index.js';
import type { Sections } from '../content/index.js';
import { ledgerLineSchema } from '../support/index.js';
import {
  noteChangesSchema,
  refusable,
  summaryOf,
  summarySchema,
  totalsSchema,
} from '../rosters/index.js';
import type { OperationActions } from './actions.js';
import type { OperationRequest } from './built-in.js';
import type { OperationCatalogue } from './catalogue.js';
import { OPERATORS, type Outcome } from './runner.js';
import type { Operation } from './operation.js';
import { cloneInput, createInputIn } from './roster/new-rosters.js';

const resultSchema = z.object({
  kind: z.string(),
  key: z.string().optional().describe('Of what was made.'),
  summary: z.string(),
  delta: totalsSchema,
  lines: z.array(ledgerLineSchema),
});
const afterwards = { roster: summarySchema, ...noteChangesSchema.shape };
const answerSchema = named('OperationAnswer', resultSchema.extend(afterwards));

const answerOf = ({ roster, results, ...notes }: Outcome) => ({
  ...results[0],
  roster: summaryOf(roster),
  ...notes,
});

export function operationRoutes(
  actions: OperationActions,
  catalogue: OperationCatalogue,
  sections: Sections,
): Route[] {
  function routeOf([name, { method, path, description, creates, input }]: [string, Operation]) {
    const inPath = path.split('/').flatMap((segment) => /^:(.+)/.exec(segment)?.[1] ?? []);
    const given = Object.fromEntries(
      Object.entries(input).filter(([field]) => !inPath.includes(field)),
    );
    // A DELETE has no body, so its input is in the query.
    const inQuery = method === 'DELETE';
    return writeRoute({
      method,
      path: `/rosters/:roster${path}` as '/rosters/:roster',
      summary: description,
      roles: OPERATORS,
      status: creates ? 201 : 200,
      query: inQuery ? z.object(given) : undefined,
      body: inQuery ? undefined : z.strictObject(given),
      response: answerSchema,
      async handle({ work, params: { roster, ...params }, query, body }) {
        const request = { ...query, ...body, ...params, operation: name } as OperationRequest;
        return answerOf(await actions.run(work, roster, request));
      },
    });
  }

  return [
    writeRoute({
      method: 'POST',
      path: '/rosters',
      summary: 'Create a roster, with its stash',
      roles: OPERATORS,
      status: 201,
      body: sections.derive(createInputIn),
      response: answerSchema,
      handle: async ({ work, body }) => answerOf(await actions.createRoster(work, body)),
    }),
    writeRoute({
      method: 'POST',
      path: '/rosters/:roster/clone',
      summary: 'Copy a roster. The copy is being built, and has no credits',
      roles: OPERATORS,
      status: 201,
      body: cloneInput,
      response: answerSchema,
      handle: async ({ work, params, body }) =>
        answerOf(await actions.cloneRoster(work, params.roster, body)),
    }),
    ...catalogue.entries.map(routeOf),
    writeRoute({
      method: 'POST',
      path: '/rosters/:roster/undo',
      summary: 'Undo the latest operation or transition that is not undone yet',
      roles: ['moderator'],
      body: z.strictObject({
        entry: z.int().optional().describe('Answers 409 unless this ledger entry is that one.'),
      }),
      response: answerSchema.extend({
        undone: z.int().describe('The id of the ledger entry that was undone.'),
        counterpart: answerSchema.optional().describe('For the other roster of a ransom or sale.'),
      }),
      async handle({ work, params, body }) {
        const { undone, outcome, counterpart } = await actions.undo(
          work,
          params.roster,
          body.entry,
        );
        return { ...answerOf(outcome), undone, counterpart: counterpart && answerOf(counterpart) };
      },
    }),
    writeRoute({
      method: 'POST',
      path: '/rosters/:roster/operations',
      summary: 'Apply several operations to a roster, all or nothing',
      roles: OPERATORS,
      body: catalogue.schemas.batch,
      response: z.object({ results: z.array(resultSchema), ...afterwards }),
      async handle({ work, params, body }) {
        const requests = body.operations as unknown as OperationRequest[];
        const { roster, ...outcome } = await actions.run(work, params.roster, requests);
        return { ...outcome, roster: summaryOf(roster) };
      },
    }),
  ].map(refusable);
}
