import type { Model, ModelStatic } from 'sequelize';
import { isDeepStrictEqual } from 'node:util';
import type { Work } from '../../server/index.js';
import * as rosters from '../rosters/index.js';
import type { StoredTree } from '../rosters/index.js';
import { markTree } from './mark.js';
import type { FactsServices } from './model-facts.js';

/** Only recalculation and operations write these, together with a ledger entry. */
const KEPT = ['rating', 'stash', 'credits', 'dirty', 'cleanVersion'];

/**
 * Does for a direct write what an operation does: keeps the gear's buyers, and records what was
 * overwritten. The figures move later, with the recalculation.
 */
async function recordWrite(services: FactsServices, work: Work, before: StoredTree): Promise<void> {
  const locked = await rosters.lockRosters(work, { ids: [before.id] });
  const [written] = await rosters.loadTrees(work, locked);
  if (!written) return;
  const after = structuredClone(written);
  services.updateBuyers(before, after);
  await rosters.saveTrees(work, [{ before: written, after }]);

  // A bulk write comes here once for each row, with all of them written.
  const previous = rosters.previousRows(before, after);
  const recorded = { rosterId: before.id, previous };
  if (!previous || isDeepStrictEqual(work.memory.get(recordWrite), recorded)) return;
  work.memory.set(recordWrite, recorded);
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
    const { trees } = await repricer.open(work, { ids: id === null ? [] : [id] });
    treesBefore.set(row, trees[0]);
    work.memory.delete(recordWrite);
  }

  async function mark(row: Row): Promise<void> {
    const work = requireWork();
    const before = treesBefore.get(row);
    if (before) await recordWrite(services, work, before);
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
