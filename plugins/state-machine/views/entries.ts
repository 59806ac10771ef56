import type { Choice } from '../../../admin/index.js';
import type { Reader } from '../../../server/index.js';
import { inWords, type StateGraph } from '../graph.js';
import { ENTRY_COLUMNS, type HistoryEntry } from '../history.js';
import type { AnyMachine } from '../machine.js';
import { idOf } from '../fresh-copy.js';
import { fieldsOf } from './fields.js';
import { existingRecords, recordIdOf, recordNamer } from './records.js';
import type { EntryView, FeedView } from './types.js';

export function choiceOf(graph: StateGraph, value: string): Choice {
  return { value, label: graph.labelOf(value), tone: graph.state(value)?.tone ?? 'neutral' };
}

export const choicesOf = (graph: StateGraph) => graph.names.map((name) => choiceOf(graph, name));

export function entryView({ graph, options }: AnyMachine, entry: HistoryEntry): EntryView {
  const { note, ...others } = entry.metadata;
  const shown = Object.entries(others).filter(([key]) => !options.otherKeys?.includes(key));
  const fields = fieldsOf(graph.transitions.find(({ name }) => name === entry.name) ?? {});
  return {
    id: entry.id,
    from: entry.fromStatus === null ? null : choiceOf(graph, entry.fromStatus),
    to: choiceOf(graph, entry.toStatus),
    actor: entry.actorName,
    at: entry.transitionedAt.toISOString(),
    note,
    details: shown.map(([key, value]) => {
      const field = fields.find(({ name }) => name === key);
      return { label: field?.label ?? inWords(key), value, reference: field?.reference };
    }),
  };
}

/** Names the records that entries mention, such as a captor, where one of the machines knows them. */
export async function nameMentions(machines: readonly AnyMachine[], entries: readonly EntryView[]) {
  const details = entries.flatMap((entry) => entry.details).filter(({ reference }) => reference);
  for (const machine of machines) {
    const mentions = details.filter(({ reference }) => reference === machine.options.resource);
    if (mentions.length === 0) continue;
    const rows = await existingRecords(
      machine,
      mentions.map(({ value }) => String(value)),
    );
    const subjectOf = await recordNamer(machine, rows.map(idOf));
    const subjects = new Map(rows.map((row) => [recordIdOf(machine, row), subjectOf(idOf(row))]));
    for (const mention of mentions) mention.subject = subjects.get(String(mention.value));
  }
}

/** The newest transitions of several machines together. */
export async function feedOf(
  reader: Reader,
  machines: readonly AnyMachine[],
  limit: number,
): Promise<FeedView> {
  const rows = await newestEntries(reader, machines, limit + 1);
  const shown = rows.slice(0, limit);
  const items: FeedView['items'] = [];
  for (const [position, machine] of machines.entries()) {
    const own = shown.filter((row) => row.position === position);
    if (own.length === 0) continue;
    const ids = own.map(({ instanceId }) => instanceId);
    const subjectOf = await recordNamer(machine, ids);
    for (const row of own) {
      const about = { kind: inWords(machine.subject), subject: subjectOf(row.instanceId) };
      items[shown.indexOf(row)] = { ...entryView(machine, row), ...about };
    }
  }
  return { items, more: rows.length > limit };
}

async function newestEntries(reader: Reader, machines: readonly AnyMachine[], limit: number) {
  const newest = 'ORDER BY "transitionedAt" DESC, sequence DESC LIMIT $1';
  // As JSON, keys of different types fit in one column and come back as they were.
  const parts = machines.flatMap(({ historyModel }, position) =>
    historyModel
      ? `(SELECT ${position} AS position, to_jsonb(instance_id) AS "instanceId", ${ENTRY_COLUMNS}
          FROM "${historyModel.tableName}" ${newest})`
      : [],
  );
  if (parts.length === 0) return [];
  return reader.rows<HistoryEntry & { position: number }>(
    `SELECT * FROM (${parts.join(' UNION ALL ')}) entries ${newest}`,
    [limit],
  );
}
