const PREFIX = '~';

/** A shared list's column in a price grid. No fighter type's key can be this. */
export const listColumn = (list: string) => PREFIX + list;

/** The shared list that a column stands for, if it is one. */
export const listIn = (column: string) =>
  column.startsWith(PREFIX) ? column.slice(PREFIX.length) : undefined;
