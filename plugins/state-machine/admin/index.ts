import type { AdminPart } from '../../../admin/index.js';
import { STAFF } from '../../../server/index.js';
import { inWords } from '../graph.js';
import type { Machine } from '../machine.js';
import { choicesOf } from '../views/entries.js';
import { historyViews } from './history-resource.js';
import { screen } from './screen.js';

/** The views of every machine, and one feed for them all. */
export function stateMachineAdmin(machines: readonly Machine[]): AdminPart {
  const parts = [
    feed(machines),
    ...machines.flatMap((machine) => [
      badge(machine),
      recordViews(machine),
      historyViews(machine, machines),
    ]),
  ];
  return {
    resources: parts.flatMap((part) => part.resources ?? []),
    extensions: parts.flatMap((part) => part.extensions ?? []),
    pages: parts.flatMap((part) => part.pages ?? []),
    slots: parts.flatMap((part) => part.slots ?? []),
  };
}

/** Behind `<StatusBadge>`. A slot brings the labels along with the page, for no further request. */
function badge({ model, graph }: Machine): AdminPart {
  const fill = screen('StatusChoice', { choices: choicesOf(graph) });
  return { slots: [{ slot: `status.${model.name}`, roles: STAFF, screen: fill }] };
}

/** The resource need only have a `status` in its records, and be able to filter by it. */
function recordViews({ model, graph, roles, viewers, options }: Machine): AdminPart {
  if (!options.resource) return {};
  const resources = [options.resource];
  const props = { model: model.name };
  const choices = choicesOf(graph);
  const bulk = screen('BulkTransition', props);
  return {
    extensions: [
      {
        resources,
        properties: { status: { label: 'Status', in: ['list', 'filter'], choices } },
        actions: { transition: { type: 'bulk', label: 'Change status', roles, screen: bulk } },
      },
    ],
    slots: [
      { slot: 'record.badges', resources, roles: STAFF, screen: screen('RecordBadge', props) },
      { slot: 'record.buttons', resources, roles, screen: screen('RecordButtons', props) },
      { slot: 'record.aside', resources, roles: viewers, screen: screen('RecordHistory', props) },
    ],
  };
}

function feed(machines: readonly Machine[]): AdminPart {
  const kinds = machines
    .map(({ model, label }) => ({ value: model.name, label: inWords(label) }))
    .sort((one, other) => one.label.localeCompare(other.label));
  return {
    pages: [
      {
        name: 'transitions',
        label: 'Status changes',
        roles: [...new Set(machines.flatMap(({ viewers }) => viewers))],
        screen: screen('FeedPage', { kinds }),
        navigation: { group: 'Changes', order: 280 },
      },
    ],
    slots: [{ slot: 'home', roles: ['moderator'], screen: screen('FeedPanel'), order: 70 }],
  };
}
