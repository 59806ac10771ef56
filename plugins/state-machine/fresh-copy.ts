import type { Model, ModelStatic, Transaction } from 'sequelize';
import type { InstanceId } from './definition.js';

/** This lock lets other transactions insert rows that refer to the locked one. */
const LOCK = 'NO KEY UPDATE' as Transaction['LOCK']['NO_KEY_UPDATE'];

const modelOf = (instance: Model) => instance.constructor as ModelStatic<Model>;

export const idOf = (instance: Model) =>
  instance.getDataValue(modelOf(instance).primaryKeyAttribute) as InstanceId;

/**
 * The row as it is stored now, with the instance's unsaved changes on top. Guards and handlers work
 * on this copy, so they never judge stale values and a failure leaves the instance as it was.
 */
export async function freshCopy<Row extends Model>(
  instance: Row,
  { field, lock }: { field: string; lock: boolean },
) {
  const row = await modelOf(instance)
    .unscoped()
    .findByPk(idOf(instance), { lock: lock && LOCK });
  for (const name of instance.changed() || []) {
    if (name !== field) row?.setDataValue(name, instance.getDataValue(name));
  }
  return row as Row | null;
}

export function copyBack(row: Model, instance: Model): void {
  instance.set(row.dataValues as object, { raw: true });
  for (const name of Object.keys(row.dataValues as object) as (keyof Model)[]) {
    instance.changed(name, row.changed(name));
  }
}
