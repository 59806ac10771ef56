import { groupBy } from '../../../server/collections.js';
import type { Rulebook } from '../rulebook.js';
import type { RowId, SectionName } from '../sections/index.js';

/** A row that makes one thing bring another, such as an equipment link. */
interface Edge extends RowId {
  from: string;
  to: string;
  field: string;
}

export const BRINGING: readonly SectionName[] = [
  'equipmentLinks',
  'equipmentFighters',
  'defaultAssignments',
];

/** Retired rows count too, so that restoring one can never close a cycle. */
function edgesOf(book: Rulebook): Edge[] {
  const edge = (section: SectionName, key: string, field: string, from: string, to: string) => ({
    section,
    key,
    field,
    from,
    to,
  });
  const type = (key: string) => `fighterTypes/${key}`;
  return [
    ...[...book.equipmentLinks].map(({ key, equipment, linkedEquipment }) =>
      edge('equipmentLinks', key, 'linkedEquipment', equipment, linkedEquipment),
    ),
    ...[...book.equipmentFighters].map(({ key, equipment, fighterType }) =>
      edge('equipmentFighters', key, 'fighterType', equipment, type(fighterType)),
    ),
    ...[...book.defaultAssignments].map(({ key, fighterType, equipment }) =>
      edge('defaultAssignments', key, 'equipment', type(fighterType), equipment),
    ),
  ];
}

/** Drops, again and again, every edge whose `tail` end continues no other edge's `head` end. */
function withoutDeadEnds(edges: Edge[], head: 'from' | 'to', tail: 'from' | 'to'): Edge[] {
  const byTail = groupBy(edges, (edge) => edge[tail]);
  const onward = new Map(
    [...groupBy(edges, (edge) => edge[head])].map(([node, { length }]) => [node, length]),
  );
  const deadEnds = new Set([...byTail.keys()].filter((node) => !onward.has(node)));
  for (const node of deadEnds) {
    for (const edge of byTail.get(node) ?? []) {
      const left = (onward.get(edge[head]) ?? 0) - 1;
      onward.set(edge[head], left);
      if (left === 0) deadEnds.add(edge[head]);
    }
  }
  return edges.filter((edge) => !deadEnds.has(edge[tail]));
}

/** The rows that lie on a cycle (or between two), each with the field that continues it. */
export function rowsInCycles(book: Rulebook): (RowId & { field: string })[] {
  return withoutDeadEnds(withoutDeadEnds(edgesOf(book), 'from', 'to'), 'to', 'from');
}
