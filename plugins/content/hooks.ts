import { Hook, type Work } from '../../server/index.js';
import type { ChangeSet } from './change.js';
import type { RowId } from './sections/index.js';
import type { Origin } from './storage/revisions.js';

export interface BeforeChange extends ChangeSet {
  readonly work: Work;
}

export interface AfterChange extends BeforeChange {
  readonly origin: Origin;
  /** Filled in by listeners, and reported to whoever made the change. */
  readonly outcome: { repricing: number };
}

/** The rosters that hold a row: how many, and the first few. */
export interface Holders {
  rosters: number;
  examples: { key: string; name: string }[];
}

export function contentHooks() {
  return {
    /** The first step of a live write. Operations are still running, so it can take its time. */
    mark: new Hook<AfterChange>(),
    /** Throw to refuse the changes. It is also asked about drafts and previews, so never write. */
    beforeChange: new Hook<BeforeChange>(),
    /** The rows are written, and no other can be. `after.version` is the new version. */
    afterChange: new Hook<AfterChange>(),
    /** The plugins' tiers or held sections differ from those that the stored costs were made with. */
    afterRulesChange: new Hook<{ readonly work: Work }>(),
    /** Lets the plugin that knows rosters say which of them hold a row. */
    findHolders: new Hook<{ readonly row: RowId; readonly holders: Holders }>(),
  };
}

export type ContentHooks = ReturnType<typeof contentHooks>;
