import { counted } from '../../../../admin/screens/index.js';
import type { CellPrice } from '../../price-cell.js';
import type { GridColumn, PriceGridRow } from '../../price-grid.js';
import { entryText, isUnread, readEntry, type CellEntry } from './entry.js';
import { boundsOf, range, type GridPosition, type Selection } from './selection.js';
import type { Edits } from './use-edits.js';

export interface MatrixCell {
  thing: PriceGridRow;
  entry: CellEntry;
  edited: boolean;
  /** The live price, if the release in view changes it. */
  live?: CellPrice;
  /** What the fighter type's shared lists say, unsaved edits included. */
  inherited?: { list: string; price: number | 'usual' };
}

/** The rows on show, with the unsaved edits over them, and what a spreadsheet can do to them. */
export function sheetOf(
  rows: readonly PriceGridRow[],
  columns: readonly GridColumn[],
  edits: Edits,
) {
  const size = { rows: rows.length, columns: columns.length };

  function saved(place: GridPosition) {
    const thing = rows[place.row] as PriceGridRow;
    const column = (columns[place.column] as GridColumn).key;
    const { section, key, prices } = thing;
    return { thing, address: { section, key, column }, from: prices[place.column] ?? null };
  }

  function ownCellAt(place: GridPosition): MatrixCell {
    const { thing, address, from } = saved(place);
    const edit = edits.at(address);
    const live = thing.live?.prices[place.column];
    return {
      thing,
      entry: edit ? edit.to : from,
      edited: edit !== undefined,
      live: live === from ? undefined : live,
    };
  }

  function cellAt(place: GridPosition): MatrixCell {
    const listed = (columns[place.column]?.inherits ?? []).flatMap((column) => {
      const { entry: price } = ownCellAt({ row: place.row, column });
      const list = (columns[column] as GridColumn).name;
      return price === null || isUnread(price) ? [] : { list, price };
    });
    const inherited = listed.find(({ price }) => price !== 'usual') ?? listed[0];
    return { ...ownCellAt(place), inherited };
  }

  const textAt = (place: GridPosition) => entryText(ownCellAt(place).entry);

  function blockOf(selection: Selection): GridPosition[][] {
    const { top, bottom, left, right } = boundsOf(selection);
    return range(top, bottom).map((row) => range(left, right).map((column) => ({ row, column })));
  }

  function write(selection: Selection, textFor: (place: GridPosition) => string): void {
    edits.apply(
      blockOf(selection)
        .flat()
        .map((place) => {
          const { thing, address, from } = saved(place);
          return { ...address, from, to: readEntry(textFor(place), thing) };
        }),
    );
  }

  return {
    rows,
    columns,
    size,
    cellAt,
    textAt,
    set: (selection: Selection, text: string) => write(selection, () => text),

    /**
     * Gives every column of the selected rows this text, or else its price in the active column.
     * Shared lists and fighter types are filled apart, since a list reaches beyond this grid.
     */
    fillRows({ active, reach }: Selection, text?: string) {
      const lists = columns.filter(({ usedBy }) => usedBy).length;
      const [left, end] = active.column < lists ? [0, lists] : [lists, size.columns];
      const whole = { active: { ...active, column: left }, reach: { ...reach, column: end - 1 } };
      write(whole, ({ row }) => text ?? textAt({ row, column: active.column }));
    },

    copy: (selection: Selection) =>
      blockOf(selection)
        .map((line) => line.map(textAt).join('\t'))
        .join('\n') + '\n',

    /** One value fills the selection. A block that does not fit is refused whole, with the reason. */
    paste(selection: Selection, text: string): Selection | string {
      const block = text
        .replace(/(\r\n?|\n)$/, '')
        .split(/\r\n?|\n/)
        .map((line) => line.split('\t'));
      const width = block.reduce((widest, line) => Math.max(widest, line.length), 0);
      if (block.length === 1 && width === 1) {
        write(selection, () => block[0]?.[0] ?? '');
        return selection;
      }
      const { top, left } = boundsOf(selection);
      const reach = { row: top + block.length - 1, column: left + width - 1 };
      if (reach.row >= size.rows || reach.column >= size.columns) {
        const shape = (high: number, wide: number) =>
          `${counted(high, 'row')} by ${counted(wide, 'column')}`;
        return `Nothing was pasted: the block is ${shape(block.length, width)}, and from here there is room for ${shape(size.rows - top, size.columns - left)}.`;
      }
      const covered = { active: { row: top, column: left }, reach };
      write(covered, (place) => block[place.row - top]?.[place.column - left] ?? textAt(place));
      return covered;
    },
  };
}

export type MatrixSheet = ReturnType<typeof sheetOf>;
