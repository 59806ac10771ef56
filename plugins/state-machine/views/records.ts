import type { Model } from 'sequelize';
import { ModelColumn } from '../../../admin/resources/column.js';
import { NotFound } from '../../../server/index.js';
import type { InstanceId } from '../definition.js';
import { idOf } from '../fresh-copy.js';
import { inWords } from '../graph.js';
import type { AnyMachine, NamedRecord } from '../machine.js';

/** The attribute that the back office names a record by. */
export const identifierOf = ({ options, model }: AnyMachine) =>
  options.identifier ?? model.primaryKeyAttribute;

export const recordIdOf = (machine: AnyMachine, row: Model) =>
  String(row.get(identifierOf(machine)));

/** In the order of their primary keys, which is the order to lock them in. */
export function existingRecords(machine: AnyMachine, ids: readonly string[]) {
  const { model } = machine;
  return model.unscoped().findAll({
    where: new ModelColumn(model, identifierOf(machine)).isAnyOf(ids),
    order: [model.primaryKeyAttribute],
  });
}

export async function findRecords(machine: AnyMachine, ids: readonly string[]) {
  const rows = await existingRecords(machine, ids);
  if (rows.length < new Set(ids).size) {
    throw new NotFound(
      `There is no such ${machine.label}. It may have been deleted, or not yet published.`,
    );
  }
  return rows as [Model, ...Model[]];
}

/** Names records, those since deleted too, in a fixed number of queries. */
export async function recordNamer(machine: AnyMachine, ids: readonly InstanceId[]) {
  const { model, label, options } = machine;
  const where = { [model.primaryKeyAttribute]: [...new Set(ids)] };
  const found = await model.unscoped().findAll({ where });
  const rows = new Map(found.map((row) => [idOf(row), row]));
  const described = await options.describe?.([...rows.keys()]);

  return (id: InstanceId): NamedRecord => {
    const row = rows.get(id);
    if (!row) return { name: `A deleted ${label}` };
    const given = described?.get(id);
    if (typeof given === 'object') return given;
    const recordId = recordIdOf(machine, row);
    const own = (row.get('name') ?? row.get('title')) as string | undefined;
    const name = given ?? own ?? `${inWords(label)} ${recordId}`;
    return { name, resource: options.resource, recordId };
  };
}
