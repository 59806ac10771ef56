import { z } from 'zod';
import { readRoute, requireRole, STAFF, text, writeRoute } from '../../../server/index.js';
import type { Actor, Database, Route } from '../../../server/index.js';
import { toSvg } from '../diagram.js';
import { metadataSchema } from '../guards.js';
import { machineNamed, viewableBy } from '../lookup.js';
import type { AnyMachine } from '../machine.js';
import { choiceOf, entryView, feedOf, nameMentions } from './entries.js';
import { moveAll, offersFor } from './offers.js';
import { findRecords } from './records.js';
import type { DiagramView, TimelineView } from './types.js';

const id = text(1000);
const several = <Item extends z.ZodType>(item: Item) => z.array(item).min(1).max(200);
const limit = z.coerce.number().int().min(1).max(500).default(50);

/** What the screens call. Each machine then narrows these roles to its own. */
export function viewRoutes(database: Database, machines: readonly AnyMachine[]): Route[] {
  const common = { internal: true, roles: STAFF };

  function viewed(model: string, actor: Actor): AnyMachine {
    const machine = machineNamed(machines, model);
    requireRole(actor, machine.viewers, `see the status of this ${machine.subject}`);
    return machine;
  }

  return [
    readRoute({
      ...common,
      path: '/transitions',
      summary: 'List recent transitions, of one model or of all',
      query: z.object({ model: text().optional(), limit }),
      async handle({ actor, query: { model, limit } }) {
        const feed = await feedOf(
          database,
          model ? [viewed(model, actor)] : viewableBy(actor, machines),
          limit,
        );
        await nameMentions(viewableBy(actor, machines), feed.items);
        return feed;
      },
    }),
    readRoute({
      ...common,
      path: '/machines/:model/diagram',
      summary: 'Draw the states, with the number of records in each',
      query: z.object({ current: text().optional() }),
      handle: ({ actor, params, query }) => diagramOf(viewed(params.model, actor), query.current),
    }),
    readRoute({
      ...common,
      path: '/machines/:model/records/:id',
      summary: "Show a record's status and history",
      query: z.object({ limit }),
      async handle({ actor, params, query: { limit } }): Promise<TimelineView> {
        const machine = viewed(params.model, actor);
        const [row] = await findRecords(machine, [params.id]);
        const states = machine.statesOf(row);
        const entries = await states.history({ limit: limit + 1 });
        const shown = entries.slice(0, limit).map((entry) => entryView(machine, entry));
        await nameMentions(viewableBy(actor, machines), shown);
        return {
          title: machine.fieldLabel,
          status: choiceOf(machine.graph, states.current),
          entries: shown,
          more: entries.length > limit,
        };
      },
    }),
    writeRoute({
      ...common,
      method: 'POST',
      path: '/machines/:model/offers',
      summary: 'List the transitions that the user could make on some records',
      readOnly: () => true,
      body: z.strictObject({ ids: several(id) }),
      handle: ({ actor, params, body }) => offersFor(viewed(params.model, actor), body.ids, actor),
    }),
    writeRoute({
      ...common,
      method: 'POST',
      path: '/machines/:model/transitions',
      summary: 'Make one transition on some records, all or nothing',
      body: z.strictObject({
        records: several(z.strictObject({ id, from: text() })),
        to: text(),
        metadata: metadataSchema.optional(),
      }),
      handle({ actor, work, params, body }) {
        const machine = machineNamed(machines, params.model);
        machine.requireRole(actor);
        return moveAll(work, machine, body);
      },
    }),
  ];
}

async function diagramOf(
  { model, field, graph }: AnyMachine,
  current?: string,
): Promise<DiagramView> {
  const groups = await model.unscoped().count({ group: [field] });
  const counts = new Map(groups.map((group) => [group[field] as string, group.count]));
  const parts = graph.states.map(
    ({ name, label }) =>
      `${label}${name === current ? ' (current)' : ''}: ${counts.get(name) ?? 0}`,
  );
  return { svg: await toSvg(graph, { current, counts }), summary: parts.join(', ') };
}
