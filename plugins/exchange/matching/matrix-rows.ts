import { RowAccount } from '../account/row-account.js';
import { columnAlone, type Batch, type Source, type SourceRow } from '../sheets/batch.js';
import { readCost } from '../sheets/cost-cell.js';
import { listHeadedBy } from '../sheets/vocabulary.js';
import type { PreviewRow } from '../views.js';
import { findOrAdd } from './categories.js';
import { listableFinder, putListPrice, type Buyer } from './list-rows.js';
import { Outline } from './outline.js';
import type { ImportSession } from './session.js';
import { fighterTypesOfColumn } from './fighter-types.js';

function buyersOfColumn(session: ImportSession, header: string): Buyer[] {
  const list = listHeadedBy(header);
  return list && session.names.find('fighterTypes', header).length === 0
    ? [{ list: findOrAdd(session, 'sharedLists', list) }]
    : fighterTypesOfColumn(session, header).map((fighterType) => ({ fighterType }));
}

/** Reads items down the side and their buyers across the top. A blank is "not on the list". */
export function matrixReader(session: ImportSession, batch: Batch) {
  const outline = new Outline(session, batch, 'equipment');
  const findThing = listableFinder(session, outline);
  const columns = new Map<
    string,
    { source: Source; sharers: readonly Buyer[]; failure?: PreviewRow }
  >();

  /** What is wrong with a column is one problem, and not one for each of its cells. */
  function columnOf(header: string) {
    const known = columns.get(header);
    if (known) return known;
    const whole = { place: `${batch.place}, ${header}`, cells: { name: 'The whole column' } };
    const sharers = session.attempt(batch, whole, () => buyersOfColumn(session, header));
    const failure = sharers ? undefined : session.failures.at(-1);
    const column = { source: columnAlone(batch, header, 'cost'), sharers: sharers ?? [], failure };
    columns.set(header, column);
    return column;
  }

  return (given: SourceRow) => {
    for (const [header] of given.prices ?? []) columnOf(header);
    const found = outline.attempt(given, (placed) => {
      const { row } = placed;
      const first = row.prices?.find(
        ([, cell]) => cell && !['dash', 'tick'].includes(readCost(cell).is),
      );
      return { row, thing: findThing(placed, first?.[1]), guesses: session.guesses.ofRow };
    });
    if (!found) return;

    const { row, thing, guesses } = found;
    for (const [header, cell] of row.prices ?? []) {
      const { source, sharers, failure } = columnOf(header);
      const cells = { cost: cell || '-', status: 'active' };
      const priced = { ...row, cells: { ...row.cells, ...cells }, doubts: guesses };
      if (failure) new RowAccount(session.account, source, row).fail(failure);
      else
        session.attempt(source, priced, () => {
          for (const buyer of sharers) putListPrice(session, buyer, thing, cells);
        });
    }
  };
}
