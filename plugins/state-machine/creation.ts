import type { Model } from 'sequelize';
import type { AnyMachine } from './machine.js';

/** Runs the initial state's handler once for each new row, however Sequelize is asked to make it. */
export function runInitialHandlers({ model, graph, database }: AnyMachine): void {
  const initial = graph.state(graph.initial);
  if (!initial?.handler) return;

  function requireWork() {
    if (database.currentWork) return database.currentWork;
    throw new Error(`Create ${model.name} inside a unit of work: its initial state has a handler.`);
  }

  async function runHandler(instance: Model): Promise<void> {
    const work = requireWork();
    // Sequelize marks the inserted values as saved only after its hooks have run.
    for (const name of instance.changed() || []) instance.changed(name as keyof Model, false);
    const arrival = { from: null, to: graph.initial, name: null, metadata: {} };
    await initial?.handler?.({ ...arrival, work, actor: work.actor, instance });
    if (instance.changed()) await instance.save();
  }

  model.addHook('beforeCreate', () => void requireWork());
  model.addHook('afterCreate', runHandler);
  // This makes a bulk insert run the two hooks above for each row.
  model.addHook('beforeBulkCreate', (_rows, options) => {
    Object.assign(options, { individualHooks: true });
  });
  model.addHook('beforeUpsert', () => {
    throw new Error(`An upsert cannot tell whether a ${model.name} is new: use findOrCreate.`);
  });
}
