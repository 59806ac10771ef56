import { requireRows } from '../limits.js';
import { pacer } from '../pace.js';
import type { Batch, SourceRow } from '../sheets/batch.js';
import type { ImportProgress } from '../views.js';
import { equipmentReader, putProfile, upgradeWriter } from './equipment-rows.js';
import { fighterReader, putDefaults, type ListUsers } from './fighter-rows.js';
import { listReader } from './list-rows.js';
import { ListedItems } from './listed-items.js';
import { matrixReader } from './matrix-rows.js';
import { putRow } from './put-row.js';
import type { ImportSession } from './session.js';
import { fighterTypesOfList } from './fighter-types.js';

/** Stages the rows of all batches in the session, in whichever order the files came. */
export async function readBatches(
  session: ImportSession,
  batches: readonly Batch[],
  report: (progress: ImportProgress) => Promise<void>,
): Promise<void> {
  const lists: ListUsers = new Map();
  const usedLists = new Set<string>();

  function readerFor(batch: Batch): (row: SourceRow) => unknown {
    const { kind } = batch;
    const each = (put: (row: SourceRow) => unknown) => (row: SourceRow) =>
      session.attempt(batch, row, () => put(row));
    switch (kind) {
      case 'equipment':
        return equipmentReader(session, batch);
      case 'weaponProfiles':
        return each((row) => putProfile(session, row));
      case 'upgrades':
        return each(upgradeWriter(session));
      case 'fighterTypes':
        return fighterReader(session, batch, lists);
      case 'defaultAssignments':
        return each((row) => putDefaults(session, row));
      case 'houseOverrides':
      case 'equipmentListItems':
      case 'equipmentListAccessories':
      case 'equipmentListUpgrades':
        return listReader(
          session,
          batch,
          kind,
          fighterTypesOfList(session, batch, lists, usedLists),
        );
      case 'priceMatrix':
        return matrixReader(session, batch);
      default:
        return each((row) => putRow(session, kind, row));
    }
  }

  const { order } = session;
  const total = batches.reduce((sum, { rows }) => sum + rows.length, 0);
  requireRows(total, 'The import');
  session.listed = new ListedItems(session.book, batches);
  const pace = pacer();
  let done = 0;
  for (const batch of batches.toSorted(
    (one, other) => order.indexOf(one.kind) - order.indexOf(other.kind),
  )) {
    const read = readerFor(batch);
    for (const row of batch.rows) {
      read(row);
      done += 1;
      requireRows(session.writes.size, 'What the import would write');
      await pace()?.then(() => report({ step: 'Matching rows', done, total }));
    }
  }
  for (const finish of session.postponed) {
    finish();
    await pace();
  }
  for (const [id, { name, place }] of lists) {
    if (usedLists.has(id)) continue;
    session.warn(
      place,
      `The equipment list “${name}” is not in this import. Import the two sheets together to apply it.`,
    );
  }
}
