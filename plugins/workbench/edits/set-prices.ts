import { z } from 'zod';
import { Conflict, counted, keyText, text } from '../../../server/index.js';
import { titleOf, type RowId, type Rulebook } from '../../content/index.js';
import { listIn } from '../list-column.js';
import { cellOf, PRICED_THINGS, type CellPrice } from '../price-cell.js';
import { defineEdit, requireChosen, type WantedRow } from './edit.js';

const price = z.union([z.number(), z.literal('usual'), z.null()]);

const cellEditSchema = z.strictObject({
  section: z.enum(PRICED_THINGS),
  key: keyText(),
  column: text(),
  /** What the cell held when the curator began to change it. */
  from: price,
  to: price,
});

export type CellEdit = z.output<typeof cellEditSchema>;

/** A cell that someone else changed meanwhile. A 409 lists them as `clashes`. */
export interface Clash extends CellEdit {
  title: string;
  theirs: CellPrice;
}

function rowOfColumn({ section, column }: CellEdit): RowId {
  if (section === 'fighterTypes') return { section: 'houses', key: column };
  const list = listIn(column);
  return { section: list === undefined ? 'fighterTypes' : 'sharedLists', key: list ?? column };
}

function locate(book: Rulebook, edit: CellEdit) {
  const column = rowOfColumn(edit);
  requireChosen(book, edit, '');
  requireChosen(book, column, '');
  const title = `${titleOf(book, edit)} for ${titleOf(book, column)}`;
  return { edit, title, cell: cellOf(book, edit, edit.column) };
}

export const setPrices = defineEdit({
  name: 'set-prices',
  summary: 'Save the cells of a price grid',
  input: z.strictObject({ cells: z.array(cellEditSchema) }),
  plan(book, { cells }) {
    const pending = cells
      .map((edit) => locate(book, edit))
      .filter(({ edit, cell }) => cell.price !== edit.to);

    const clashes = pending
      .filter(({ edit, cell }) => cell.price !== edit.from)
      .map(({ edit, title, cell }): Clash => ({ ...edit, title, theirs: cell.price }));
    if (clashes.length > 0) {
      const message = `Someone else changed ${counted(clashes.length, 'price')} that you changed too.`;
      throw new Conflict(message, [], { clashes });
    }

    const rows = pending.map(({ edit: { to }, cell }): WantedRow => {
      const { section, key, references, stored } = cell;
      if (to === null) return { section, key, row: null };
      const cost = to === 'usual' ? null : to;
      return { section, row: { ...stored, ...references, cost, status: 'active' } };
    });
    return { title: counted(rows.length, 'price'), rows };
  },
});
