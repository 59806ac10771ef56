import type { Model, ModelStatic } from 'sequelize';
import { markTree } from './mark.js';
import type { FactsServices } from './model-facts.js';

/** Only recalculation and operations write these, together with a ledger entry. */
const KEPT = ['rating', 'stash', 'credits', 'dirty', 'cleanVersion'];

/**
 * Keeps facts right when a plugin writes a roster's row through Sequelize instead of an operation:
 * the roster is locked and healed before the write, and marked dirty after it.
 */
export function markOnDirectWrites<Row extends Model>(
  { database, repricer, requestRecalculation }: FactsServices,
  model: ModelStatic<Row>,
  rosterIdOf: (row: Row) => number | null,
): void {
  function requireWork() {
    if (database.currentWork) return database.currentWork;
    throw new Error(`Write ${model.name} inside a unit of work, so that its facts stay right.`);
  }

  function refuseKept(row: Row, changed: readonly string[]): void {
    const attributes = model.getAttributes() as Record<string, { defaultValue?: unknown }>;
    const kept = row.isNewRecord
      ? KEPT.find((name) => row.get(name) !== attributes[name]?.defaultValue)
      : [...KEPT, 'rosterId'].find((name) => changed.includes(name));
    if (kept)
      throw new Error(`${model.name}.${kept} cannot be written directly: use an operation.`);
  }

  async function open(row: Row): Promise<void> {
    const work = requireWork();
    const id = rosterIdOf(row);
    await repricer.open(work, { ids: id === null ? [] : [id] });
  }

  async function mark(row: Row): Promise<void> {
    const work = requireWork();
    await markTree(work, rosterIdOf(row) as number);
    row.set('dirty', true, { raw: true });
    requestRecalculation(work, 1);
  }

  for (const event of ['beforeCreate', 'beforeUpdate'] as const) {
    model.addHook(event, (row: Row) => {
      refuseKept(row, row.changed() || []);
      return open(row);
    });
  }
  model.addHook('beforeDestroy', open);
  for (const event of ['afterCreate', 'afterUpdate', 'afterDestroy'] as const) {
    model.addHook(event, mark);
  }

  const eachRow = (options: object) => void Object.assign(options, { individualHooks: true });
  model.addHook('beforeBulkCreate', (_rows, options) => eachRow(options));
  model.addHook('beforeBulkUpdate', eachRow);
  model.addHook('beforeBulkDestroy', eachRow);

  // No hook runs for these.
  const refuse = () => Promise.reject(new Error(`Change ${model.name} with save or an operation.`));
  Object.assign(model, { upsert: refuse, increment: refuse, truncate: refuse });
}
