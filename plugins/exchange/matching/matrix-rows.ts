import { RowAccount } from '../account/row-account.js';
import { columnAlone, type Batch, type Source, type SourceRow } from '../sheets/batch.js';
import { readCost } from '../sheets/cost-cell.js';
import type { PreviewRow } from '../views.js';
import { putOverride, listableFinder } from './list-rows.js';
import { Outline } from './outline.js';
import type { ImportSession } from './session.js';
import { fighterTypesOfColumn } from './fighter-types.js';

/** Reads items down the side and fighter types across the top. A blank is "not on the list". */
export function matrixReader(session: ImportSession, batch: Batch) {
  const outline = new Outline(session, batch, 'equipment');
  const findThing = listableFinder(session, outline);
  const columns = new Map<
    string,
    { source: Source; sharers: readonly string[]; failure?: PreviewRow }
  >();

  /** What is wrong with a column is one problem, and not one for each of its cells. */
  function columnOf(header: string) {
    const known = columns.get(header);
    if (known) return known;
    const whole = { place: `${batch.place}, ${header}`, cells: { name: 'The whole column' } };
    const sharers = session.attempt(batch, whole, () => fighterTypesOfColumn(session, header));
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
          for (const fighterType of sharers) {
            putOverride(session, thing.section, { cells, known: { ...thing.known, fighterType } });
          }
        });
    }
  };
}
