import { z } from 'zod';
import {
  InvalidInput,
  NoDryRun,
  parseInput,
  readRoute,
  Refusal,
  writeRoute,
} from '../../server/index.js';
import type { Actor, Route } from '../../server/index.js';
import { actionPath } from '../addresses.js';
import { recordJson } from '../adminjs/resource-json.js';
import type { ExtendedResource } from '../catalogue.js';
import { adminQuery, listQuery } from '../resources/list-query.js';
import { FailedAction, failureAnswer, type HandlerAnswer } from './failure.js';
import { selection } from './routes.js';
import type { ActionCall, ActionRunner } from './runner.js';

type Values = Record<string, unknown>;

interface Received {
  actor: Actor;
  params: { id?: string; words?: string };
  query: Values;
  body?: Values;
}

/** The refusals that AdminJS answers with 200 and a notice, which is where its components look. */
const TOLD_IN_A_NOTICE = [404, 409, 422];

const anyValues = z.record(z.string(), z.unknown());

/** An action may take any parameter, so only a misspelt `dryRun` can be told from one. */
const writeQuery = anyValues.refine(
  (query) => Object.keys(query).every((name) => name === 'dryRun' || !/^dry.?run$/i.test(name)),
  'There is no such query parameter: write it as dryRun.',
);

/** The actions at AdminJS's own addresses and in its own format, for `ApiClient` and `useRecord`. */
export function adminJsRoutes(
  runner: ActionRunner,
  resources: readonly ExtendedResource[],
): Route[] {
  async function answer(
    target: Pick<ActionCall, 'resource' | 'action' | 'method'>,
    received: Received,
  ) {
    const { actor, params, body: payload } = received;
    const json = (one: NonNullable<HandlerAnswer['record']>) =>
      recordJson(resources, target.resource, actor, one);
    const narrowed = (given: HandlerAnswer) => ({
      ...given,
      record: given.record && json(given.record),
      records: given.records?.map(json),
    });
    try {
      const call = { ...target, ...addressed(target, received), actor, payload, fromAdminJs: true };
      return narrowed(await runner.run(call));
    } catch (error) {
      if (error instanceof FailedAction) return narrowed(error.answer);
      const isTold = error instanceof Refusal && TOLD_IN_A_NOTICE.includes(error.status);
      if (!isTold || error instanceof NoDryRun) throw error;
      return failureAnswer(error, params.id);
    }
  }

  return resources.flatMap((resource) =>
    Object.entries(resource.served).flatMap(([action, { actionType, roles, methods }]) => {
      const path = `/resources/${resource.id}${actionPath(actionType, action)}`;
      const route = { internal: true, roles, path, summary: `Run the action "${action}"` };
      const get = readRoute({
        ...route,
        query: anyValues,
        handle: (received) => answer({ resource, action, method: 'get' }, received),
      });
      const post = writeRoute({
        ...route,
        method: 'POST',
        query: writeQuery,
        body: anyValues,
        acceptsForm: true,
        handle: (received) => answer({ resource, action, method: 'post' }, received),
      });
      const withWords = action === 'search' ? [{ ...get, path: `${path}/:words` }] : [];
      return [...methods.map((method) => ({ get, post })[method]), ...withWords];
    }),
  );
}

/** The records and the query that an address gives an action. */
function addressed(
  { resource, action }: Pick<ActionCall, 'resource' | 'action'>,
  { params, query }: Received,
): Pick<ActionCall, 'recordIds' | 'query'> {
  if (action === 'list' || action === 'search') {
    return { query: adminQuery(parseInput(listQuery(resource), asListQuery(query, params.words))) };
  }
  if (resource.served[action]?.actionType !== 'bulk') {
    return { query, recordIds: params.id === undefined ? undefined : [params.id] };
  }
  if (typeof query.recordIds !== 'string') throw InvalidInput.at('recordIds', 'Select a record.');
  return { query, recordIds: parseInput(selection, query.recordIds.split(','), 'recordIds') };
}

/** AdminJS searches by a path, and gives a period as `NAME~~from` and `NAME~~to`. */
function asListQuery({ searchProperty, ...query }: Values, words: string | undefined): Values {
  const entries = Object.entries(query).map(([name, value]): [string, unknown] => {
    const filter = /^(.+)~~(from|to)$/.exec(name)?.[1];
    if (!filter) return [name, value];
    return [filter, [query[`${filter}~~from`], query[`${filter}~~to`]].join('/')];
  });
  const searched = typeof searchProperty === 'string' ? `filters.${searchProperty}` : 'search';
  return { ...Object.fromEntries(entries), ...(words && { [searched]: words }) };
}
