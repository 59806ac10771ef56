import type { AdminPart } from '../../../admin/index.js';
import { STAFF } from '../../../server/index.js';
import { inWords } from '../graph.js';
import { namesOf } from '../lookup.js';
import type { AnyMachine } from '../machine.js';
import { DEFAULT_FIELD } from '../names.js';
import { choicesOf } from '../views/entries.js';
import { historyViews } from './history-resource.js';
import { screen } from './screen.js';

/** The views of every machine, and one feed for them all. */
export function stateMachineAdmin(machines: readonly AnyMachine[]): AdminPart {
  const parts = [
    feed(machines),
    ...machines.flatMap((machine) => [
      badge(machine, machines),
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
function badge(machine: AnyMachine, machines: readonly AnyMachine[]): AdminPart {
  const fill = screen('StatusChoice', { choices: choicesOf(machine.graph) });
  const names = namesOf(machine, machines);
  return { slots: names.map((name) => ({ slot: `status.${name}`, roles: STAFF, screen: fill })) };
}

/** The resource need only have the machine's field in its records, and be able to filter by it. */
function recordViews(machine: AnyMachine): AdminPart {
  const { name, field, fieldLabel, graph, roles, viewers, options } = machine;
  if (!options.resource) return {};
  const resources = [options.resource];
  const props = { model: name, field };
  const choices = choicesOf(graph);
  const action = field === DEFAULT_FIELD ? 'transition' : `${field}Transition`;
  const label = `Change ${fieldLabel.toLowerCase()}`;
  const bulk = screen('BulkTransition', props);
  return {
    extensions: [
      {
        resources,
        properties: { [field]: { label: fieldLabel, in: ['list', 'filter'], choices } },
        actions: { [action]: { type: 'bulk', label, roles, screen: bulk } },
      },
    ],
    slots: [
      { slot: 'record.badges', resources, roles: STAFF, screen: screen('RecordBadge', props) },
      { slot: 'record.buttons', resources, roles, screen: screen('RecordButtons', props) },
      { slot: 'record.aside', resources, roles: viewers, screen: screen('RecordHistory', props) },
    ],
  };
}

function feed(machines: readonly AnyMachine[]): AdminPart {
  const kinds = machines
    .map(({ name, subject, historyModel }) => ({
      value: name,
      label: inWords(subject),
      history: historyModel?.name,
    }))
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
