import { literal, Op, type WhereOptions } from 'sequelize';
import { ModelResource, type AdminPart, type RecordView } from '../../../admin/index.js';
import type { Actor } from '../../../server/index.js';
import { inWords } from '../graph.js';
import type { HistoryEntry } from '../history.js';
import { viewableBy } from '../lookup.js';
import type { AnyMachine } from '../machine.js';
import { choicesOf, entryView, nameMentions } from '../views/entries.js';
import { identifierOf, recordNamer } from '../views/records.js';
import { screen } from './screen.js';

/** The transition table, read-only. It has no place in the navigation: the feed leads to it. */
export function historyViews(machine: AnyMachine, machines: readonly AnyMachine[]): AdminPart {
  const { historyModel, graph, label, subject, viewers, options } = machine;
  if (!historyModel) return {};
  const everywhere = ['list', 'show', 'filter'] as const;
  const choices = choicesOf(graph);

  async function annotate(records: RecordView[], { actor }: { actor: Actor }) {
    const entryOf = ({ params }: RecordView) => params as unknown as HistoryEntry;
    const ids = records.map((record) => entryOf(record).instanceId);
    const subjectOf = await recordNamer(machine, ids);
    const views = records.map((record) => {
      const entry = entryOf(record);
      const about = subjectOf(entry.instanceId);
      record.title = `${about.name} became ${graph.labelOf(entry.toStatus)}`;
      const view = entryView(machine, entry);
      Object.assign(record.params, { subject: about, entry: view });
      return view;
    });
    await nameMentions(viewableBy(actor, machines), views);
  }

  return {
    extensions: [{ resources: [historyModel.name], annotate }],
    resources: [
      {
        id: historyModel.name,
        source: new ModelResource(historyModel, {
          filters: { record: (id) => aboutRecord(machine, id) },
        }),
        label: `${inWords(subject)} status changes`,
        singular: 'status change',
        whenEmpty: `Each change to the status of any ${subject} will be listed here.`,
        roles: viewers,
        title: 'toStatus',
        sort: { sortBy: 'sequence', direction: 'desc' },
        properties: {
          transitionedAt: { label: 'When', in: everywhere },
          record: {
            label: inWords(label),
            in: options.resource ? everywhere : ['list', 'show'],
            reference: options.resource,
            screen: screen('EntrySubject'),
          },
          fromStatus: { label: 'From', in: everywhere, choices },
          toStatus: { label: 'To', in: everywhere, choices },
          actorName: { label: 'By', in: everywhere },
          remarks: { label: 'Note', in: ['list', 'show'], screen: screen('EntryRemarks') },
          public: { label: 'Public', in: ['show'] },
          instanceId: { label: 'Record', in: [] },
          name: { label: 'Transition', in: [] },
          metadata: { label: 'Metadata', in: [] },
        },
      },
    ],
  };
}

/** History holds primary keys, and a picker gives identifiers. */
function aboutRecord(machine: AnyMachine, id: string): WhereOptions {
  const { model, database } = machine;
  const column = (name: string) => `"${model.getAttributes()[name]?.field ?? name}"`;
  const keys = `(SELECT ${column(model.primaryKeyAttribute)} FROM "${model.tableName}"
    WHERE ${column(identifierOf(machine))}::text = ${database.sequelize.escape(id)})`;
  return { instanceId: { [Op.in]: literal(keys) } };
}
