import type { Model, ModelStatic } from 'sequelize';
import { copyData } from '../../server/collections.js';
import type { Work } from '../../server/index.js';
import * as rosters from '../rosters/index.js';
import type { StoredTree } from '../rosters/index.js';
import { markTree } from './mark.js';
import type { FactsServices } from './model-facts.js';

/** Only recalculation and operations write these, together with a ledger entry. */
const KEPT = ['rating', 'stash', 'credits', 'dirty', 'cleanVersion'];

/** The direct writes of one unit of work. */
class DirectWrites {
  /** By roster id, the tree as last recorded. A bulk write comes once for each row, with all written. */
  readonly recorded = new Map<number, StoredTree>();
  #last: Promise<unknown> = Promise.resolve();

  static of(work: Work): DirectWrites {
    if (!work.memory.has(DirectWrites)) work.memory.set(DirectWrites, new DirectWrites());
    return work.memory.get(DirectWrites) as DirectWrites;
  }

  /** Sequelize runs the hooks of a bulk write all at once, and each would heal the same roster. */
  inTurn(task: () => Promise<void>): Promise<void> {
    const done = this.#last.then(task);
    this.#last = done.catch(() => undefined);
    return done;
  }
}

/**
 * Does for a direct write what an operation does: keeps the gear's buyers, and records what was
 * overwritten. The figures move later, with the recalculation.
 */
async function recordWrite(services: FactsServices, work: Work, opened: StoredTree): Promise<void> {
  const { recorded } = DirectWrites.of(work);
  const before = recorded.get(opened.id) ?? opened;
  const locked = await rosters.lockRosters(work, { ids: [before.id] });
  const [written] = await rosters.loadTrees(work, locked);
  if (!written) return;
  const after = copyData(written);
  services.updateBuyers(before, after);
  await rosters.saveTrees(work, [{ before: written, after }]);
  recorded.set(after.id, after);

  const previous = rosters.previousRows(before, after);
  if (!previous) return;
  const details = { kind: 'directWrite', summary: 'Changed by a plugin', previous };
  const book = await services.content.lock(work);
  await rosters.writeEntries(work, book, [rosters.entryFor(after, after, details)]);
}

/**
 * Keeps facts right when a plugin writes a roster's row through Sequelize instead of an operation:
 * the roster is locked and healed before the write, and marked dirty after it.
 */
export function markOnDirectWrites<Row extends Model>(
  services: FactsServices,
  model: ModelStatic<Row>,
  rosterIdOf: (row: Row) => number | null,
): void {
  const { database, repricer, requestRecalculation } = services;
  const treesBefore = new WeakMap<Row, StoredTree | undefined>();

  function inTurn(hook: (work: Work, row: Row) => Promise<void>) {
    return (row: Row) => {
      const work = database.currentWork;
      if (work) return DirectWrites.of(work).inTurn(() => hook(work, row));
      throw new Error(`Write ${model.name} inside a unit of work, so that its facts stay right.`);
    };
  }

  function refuseKept(row: Row, changed: readonly string[]): void {
    const attributes = model.getAttributes() as Record<string, { defaultValue?: unknown }>;
    const kept = row.isNewRecord
      ? KEPT.find((name) => row.get(name) !== attributes[name]?.defaultValue)
      : [...KEPT, 'rosterId'].find((name) => changed.includes(name));
    if (kept)
      throw new Error(`${model.name}.${kept} cannot be written directly: use an operation.`);
  }

  const open = inTurn(async (work, row) => {
    const id = rosterIdOf(row);
    const { trees } = await repricer.open(work, { ids: id === null ? [] : [id] });
    treesBefore.set(row, trees[0]);
    if (id !== null) DirectWrites.of(work).recorded.delete(id);
  });

  const mark = inTurn(async (work, row) => {
    const before = treesBefore.get(row);
    if (before) await recordWrite(services, work, before);
    await markTree(work, rosterIdOf(row) as number);
    row.set('dirty', true, { raw: true });
    requestRecalculation(work, 1);
  });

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
