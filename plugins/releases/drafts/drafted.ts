import type { Status } from '../statuses.js';
import type { Diff } from '../wording/diff.js';

/** Set on a row that the user sees as an open release would leave it. */
export interface Drafted {
  release: number;
  status: Status;
  /** That release is their current draft. */
  isCurrent: boolean;
  diff: Diff;
}
