import type { RowId } from '../../content/index.js';

export interface Finding {
  /** The row to change. */
  row: RowId;
  message: string;
  /** Another row that has a part in it. */
  other?: RowId;
}
