import { counted, pacer } from '../../../server/index.js';
import { requireRows } from '../limits.js';
import type { Batch, SourceRow } from '../sheets/batch.js';
import { withImpliedCells } from '../sheets/habits.js';
import type { ImportProgress } from '../views.js';
import { withDittos } from './blank-cells.js';
import { equipmentReader, putProfile, upgradeWriter } from './equipment-rows.js';
import { fighterReader, putDefaults } from './fighter-rows.js';
import { listReader, putOverride } from './list-rows.js';
import { matrixReader } from './matrix-rows.js';
import { NamedLists } from './named-lists.js';
import { NO_COST, putRow } from './put-row.js';
import type { ImportSession } from './session.js';
import { splitByOwner } from './whose-prices.js';

/** Of one kind, what states prices is read first, then what guesses them, then what has none. */
function turnOf({ order }: ImportSession, { kind, headers, rows }: Batch): number {
  const isPriced = 'cost' in headers || 'baseCost' in headers;
  const isGuessed = rows.some(({ doubts }) => doubts?.length);
  return order.indexOf(kind) * 3 + (isPriced ? Number(isGuessed) : 2);
}

/** Rows that fail only for want of a cost column are one problem of their sheet. */
function foldMissingCosts(
  { failures }: ImportSession,
  { place, sheet, headers }: Batch,
  from: number,
) {
  if (!sheet || 'cost' in headers || 'baseCost' in headers) return;
  const own = failures.splice(from);
  const [first, ...more] = own.filter(({ reason }) => reason === NO_COST);
  for (const failure of own) if (failure.reason !== NO_COST) failures.push(failure);
  if (!first) return;
  const others = more.length > 0 ? ` and ${counted(more.length, 'other row')}` : '';
  const reason = `There is no cost column, so no cost is given for “${first.title}”${others} that would be new. Nothing is imported at 0.`;
  failures.push({ ...first, place: more.length > 0 ? place : first.place, reason });
}

/** Stages the rows of all batches in the session, in whichever order the files came. */
export async function readBatches(
  session: ImportSession,
  given: readonly Batch[],
  report: (progress: ImportProgress) => Promise<void>,
): Promise<void> {
  const batches = given.flatMap((batch) => splitByOwner(session, batch));
  const lists = new NamedLists(session, batches);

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
        return listReader(session, batch, kind, lists);
      case 'sharedListEntries':
        return each((row) => putOverride(session, kind, row));
      case 'priceMatrix':
        return matrixReader(session, batch);
      default:
        return each((row) =>
          putRow(session, kind, withImpliedCells(session.book.sections.get(kind), batch, row)),
        );
    }
  }

  const total = batches.reduce((sum, { rows }) => sum + rows.length, 0);
  requireRows(total, 'The import');
  await session.listed.add(batches);
  const pace = pacer();
  let done = 0;
  const turns = batches.map((batch) => ({ batch, turn: turnOf(session, batch) }));
  for (const { batch } of turns.sort((one, other) => one.turn - other.turn)) {
    const read = readerFor(batch);
    const failedBefore = session.failures.length;
    for (const row of batch.rows) {
      read(withDittos(session, batch, row));
      done += 1;
      requireRows(session.writes.size, 'What the import would write');
      await pace()?.then(() => report({ step: 'Matching rows', done, total }));
    }
    foldMissingCosts(session, batch, failedBefore);
  }
  for (const finish of session.postponed) {
    finish();
    await pace();
  }
  lists.finish();
}
