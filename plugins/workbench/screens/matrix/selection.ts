export interface GridPosition {
  row: number;
  column: number;
}

/** The block between two corners. Typing goes to `active`, and Shift moves `reach`. */
export interface Selection {
  active: GridPosition;
  reach: GridPosition;
}

export interface Size {
  rows: number;
  columns: number;
}

const PAGE_ROWS = 15;

export const only = (place: GridPosition): Selection => ({ active: place, reach: place });

export const range = (first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

export function clamp({ row, column }: GridPosition, size: Size): GridPosition {
  const within = (index: number, count: number) => Math.max(0, Math.min(index, count - 1));
  return { row: within(row, size.rows), column: within(column, size.columns) };
}

export function boundsOf({ active, reach }: Selection) {
  return {
    top: Math.min(active.row, reach.row),
    bottom: Math.max(active.row, reach.row),
    left: Math.min(active.column, reach.column),
    right: Math.max(active.column, reach.column),
  };
}

/** Where a key leads, before it is kept within the grid. With Ctrl, an arrow goes to the edge. */
export function destination(
  key: string,
  far: boolean,
  { row, column }: GridPosition,
): GridPosition | undefined {
  const step = far ? Infinity : 1;
  const places: Record<string, GridPosition> = {
    ArrowUp: { row: row - step, column },
    ArrowDown: { row: row + step, column },
    ArrowLeft: { row, column: column - step },
    ArrowRight: { row, column: column + step },
    PageUp: { row: row - PAGE_ROWS, column },
    PageDown: { row: row + PAGE_ROWS, column },
    Home: { row: far ? 0 : row, column: 0 },
    End: { row: far ? Infinity : row, column: Infinity },
  };
  return places[key];
}

/** The next cell in reading order, or the one before. There is none beyond either end. */
export function tabbedTo(
  { row, column }: GridPosition,
  backwards: boolean,
  size: Size,
): GridPosition | undefined {
  const index = row * size.columns + column + (backwards ? -1 : 1);
  if (index < 0 || index >= size.rows * size.columns) return undefined;
  return { row: Math.floor(index / size.columns), column: index % size.columns };
}
