import type { RowId } from '../../content/index.js';

export interface Finding {
  /** The row to change. */
  row: RowId;
  message: string;
  /** Another row that has a part in it. */
  other?: RowId;
  /** The fighter types whose rows could be one shared list, and a name for that. */
  sharing?: { fighterTypes: string[]; name: string };
}
