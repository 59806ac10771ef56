import { z } from 'zod';
import { parseInput, text, writeRoute, type Route } from '../../server/index.js';
import { actionPath } from '../addresses.js';
import type { ExtendedResource } from '../catalogue.js';
import { BASE, type ActionAnswer } from '../views.js';
import type { ActionRunner } from './runner.js';

const MAX_SELECTION = 500;

export const selection = z
  .array(text(1000), 'Give a list of identifiers.')
  .min(1, 'Select a record.')
  .max(MAX_SELECTION);

const body = z.looseObject({ [BASE]: z.looseObject({}).optional() });

/**
 * The actions as our own screens call them: ordinary routes, with the same CSRF check, idempotency,
 * dry runs and errors as any other write. A bulk action takes its `recordIds` in the body.
 */
export function actionRoutes(runner: ActionRunner, resource: ExtendedResource): Route[] {
  const posted = Object.entries(resource.served).filter(([, { methods }]) =>
    methods.includes('post'),
  );
  return posted.map(([action, { actionType, roles }]) =>
    writeRoute({
      internal: true,
      roles,
      method: 'POST',
      path: `/resources/${resource.id}${actionPath(actionType, action)}` as '/:id',
      summary: `Run the action "${action}" of ${resource.label.toLowerCase()}`,
      status: action === 'new' ? 201 : 200,
      body,
      async handle({ actor, params, body: { [BASE]: base, ...payload } }): Promise<ActionAnswer> {
        const recordIds = {
          resource: () => undefined,
          record: () => [params.id],
          bulk: () => parseInput(selection, payload.recordIds, 'recordIds'),
        }[actionType]();
        const call = { resource, action, actor, recordIds, payload, base };
        const { record, records, ...answer } = await runner.run({ ...call, method: 'post' });
        return { ...answer, id: record?.id === undefined ? undefined : String(record.id) };
      },
    }),
  );
}
