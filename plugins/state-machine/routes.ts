import { z } from 'zod';
import { NotFound, pageOf, pageSchema } from '../../server/index.js';
import { readRoute, serialPageQuery, writeRoute } from '../../server/index.js';
import type { Route, RouteRequest } from '../../server/index.js';
import type { Model } from 'sequelize';
import type { StateGraph } from './graph.js';
import { metadataSchema } from './guards.js';
import type { HistoryEntry } from './history.js';
import type { AnyMachine, Machine } from './machine.js';

export const transitionSchema = z.object({
  id: z.uuid(),
  fromStatus: z.string().nullable().describe('Null for a record imported in `toStatus`.'),
  toStatus: z.string(),
  transition: z.string().nullable().describe('Its name, if it has one.'),
  actor: z.string(),
  metadata: z.record(z.string(), z.unknown()),
  transitionedAt: z.date(),
});

export function transitionAnswer(entry: HistoryEntry): z.output<typeof transitionSchema> {
  const { id, fromStatus, toStatus, name, actorName, metadata, transitionedAt } = entry;
  return { id, fromStatus, toStatus, transition: name, actor: actorName, metadata, transitionedAt };
}

function requestSchema({ names, transitions }: StateGraph) {
  const oneOf = (values: string[]) => z.enum(values, `Use one of: ${values.join(', ')}.`);
  const targets = new Set([...names, ...transitions.flatMap(({ name }) => name ?? [])]);
  return z.strictObject({
    to: oneOf([...targets]).describe('A state, or the name of a transition.'),
    from: oneOf(names).optional().describe('Answers 409 if the record has left this state.'),
    metadata: metadataSchema.optional(),
  });
}

export interface TransitionRoutesOptions<Path extends string> {
  path: Path;
  /** The instance that the path names. Returning nothing answers 404. */
  find(params: RouteRequest<Path, never, never>['params']): Promise<Model | null | undefined>;
}

/** `POST` makes a transition and `GET` lists them. A `client` token sees only the public ones. */
export function transitionRoutes<Path extends string>(
  served: Machine | AnyMachine,
  options: TransitionRoutesOptions<Path>,
): Route[] {
  const machine: AnyMachine = served;
  const { path } = options;
  const { effect } = machine.options;
  const recorded = machine.historyModel
    ? transitionSchema
    : transitionSchema.pick({ toStatus: true });
  async function find(params: Parameters<typeof options.find>[0]) {
    const instance = await options.find(params);
    if (!instance) throw new NotFound(`There is no such ${machine.label}.`);
    return instance;
  }

  return [
    writeRoute({
      method: 'POST',
      path,
      summary: `Move one ${machine.subject} to another state`,
      roles: machine.roles,
      status: 201,
      body: requestSchema(machine.graph),
      response: z.object({ ...recorded.shape, ...effect?.schema.shape }),
      async handle({ work, params, body: { to, from, metadata } }) {
        const instance = await find(params);
        const lost = machine.raceLost(instance, from);
        if (lost) throw lost;
        const entry = await machine.statesOf(instance).transitionTo(to, { metadata });
        const answer = entry ? transitionAnswer(entry) : { toStatus: machine.stateOf(instance) };
        return { ...answer, ...(await effect?.read(work, instance, entry)) };
      },
    }),
    readRoute({
      path,
      summary: `List the transitions of one ${machine.subject}, newest first`,
      roles: machine.viewers,
      query: serialPageQuery,
      response: pageSchema(transitionSchema),
      async handle({ actor, params, query: { limit, cursor } }) {
        const states = machine.statesOf(await find(params));
        const publicOnly = actor.role === 'client';
        const entries = await states.history({ publicOnly, limit: limit + 1, before: cursor });
        const { items, next } = pageOf(entries, limit, ({ sequence }) => sequence);
        return { items: items.map(transitionAnswer), next };
      },
    }),
  ];
}
