import type { BackOfficeContext } from '../../../admin/index.js';
import type { Database, Work } from '../../../server/index.js';
import type { ContentActions } from '../actions.js';
import type { ContentWrite } from '../change.js';
import type { Rulebook } from '../rulebook.js';
import type { Origin } from '../storage/revisions.js';

/**
 * The rulebook of whoever runs the present action. That is learnt from the unit of work, since
 * AdminJS features call a resource without passing on their context.
 */
export class EditedRulebooks {
  readonly #database: Database;
  readonly #content: ContentActions;
  readonly #unchanging = new WeakMap<Work, Promise<Rulebook>>();

  constructor(database: Database, content: ContentActions) {
    this.#database = database;
    this.#content = content;
  }

  /** An action that only reads gets one rulebook, for all the sections that it reads. */
  read(context?: Partial<BackOfficeContext>): Promise<Rulebook> {
    const work = this.#work;
    const book = this.#unchanging.get(work) ?? this.#content.rulebookFor(work.actor);
    if (context?.readOnly) this.#unchanging.set(work, book);
    return book;
  }

  save(writes: readonly ContentWrite[], origin?: Origin) {
    return this.#content.save(this.#work, writes, origin);
  }

  get #work(): Work {
    const work = this.#database.currentWork;
    if (!work) throw new Error('A content resource was used outside an action.');
    return work;
  }
}
