import type { Batch, SourceRow } from '../sheets/batch.js';
import { readCost } from '../sheets/cost-cell.js';
import { wordOf } from '../sheets/vocabulary.js';
import { putOverride, listableFinder } from './list-rows.js';
import type { ImportSession } from './session.js';
import { fighterTypesOfColumn } from './fighter-types.js';

/**
 * Rules websites put a row of ticks above each table. It is skipped, since the prices say the same.
 */
const ELIGIBILITY = /^(eligibility|eligible|access)$/;

/** Reads items down the side and fighter types across the top. A blank is "not on the list". */
export function matrixReader(session: ImportSession, batch: Batch) {
  const findThing = listableFinder(session);
  const sharers = new Map<string, readonly string[]>();

  function sharersOf(header: string): readonly string[] {
    const column = { place: `${batch.place}, ${header}`, cells: { name: 'The whole column' } };
    const keys =
      sharers.get(header) ??
      session.attempt(batch, column, () => fighterTypesOfColumn(session, header)) ??
      [];
    sharers.set(header, keys);
    return keys;
  }

  return (row: SourceRow) => {
    const { prices = [] } = row;
    if (ELIGIBILITY.test(wordOf(row.cells.equipment ?? ''))) return;
    for (const [header] of prices) sharersOf(header);
    const first = prices.find(([, cell]) => cell && !['dash', 'tick'].includes(readCost(cell).is));
    const thing = session.attempt(batch, row, () => findThing(row, first?.[1]));
    if (!thing) return;

    for (const [header, cell] of prices) {
      const cells = { cost: cell || '-', status: 'active' };
      session.attempt({ headers: { cost: header } }, row, () => {
        for (const fighterType of sharersOf(header)) {
          putOverride(session, thing.section, { cells, known: { ...thing.known, fighterType } });
        }
      });
    }
  };
}
