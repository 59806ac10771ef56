import { z } from 'zod';
import { Conflict, counted, keyText } from '../../../server/index.js';
import { titleOf, type Rulebook } from '../../content/index.js';
import { cellOf, PRICED_THINGS, type CellPrice } from '../price-cell.js';
import { defineEdit, requireChosen, type WantedRow } from './edit.js';

const price = z.union([z.number(), z.literal('usual'), z.null()]);

const cellEditSchema = z.strictObject({
  section: z.enum(PRICED_THINGS),
  key: keyText(),
  column: keyText(),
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

function locate(book: Rulebook, edit: CellEdit) {
  const section = edit.section === 'fighterTypes' ? 'houses' : 'fighterTypes';
  const column = { section, key: edit.column } as const;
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
