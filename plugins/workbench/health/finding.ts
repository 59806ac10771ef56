import { rowIdText, type RowId } from '../../content/index.js';

export interface Finding {
  /** The row to change. */
  row: RowId;
  message: string;
  /** Another row that has a part in it. */
  other?: RowId;
  /** The fighter types whose rows could be one shared list, and a name for that. */
  sharing?: { fighterTypes: string[]; name: string };
}

/** Either of two rows that look alike may be the one that is reported, and its message names it. */
export function identityOf({ row, other, message }: Finding): string {
  if (other?.section === row.section) return [rowIdText(row), rowIdText(other)].sort().join();
  return [rowIdText(row), message].join();
}
