import type { Problem } from '../../../server/index.js';
import { overlay, planWrites, rowIdText, rowOf, stateAfter } from '../../content/index.js';
import {
  hasMerges,
  isSameRow,
  titleOf,
  titleOfChange,
  withSurvivors,
} from '../../content/index.js';
import type { ContentChange, Plan, RowId, Rulebook } from '../../content/index.js';

/** A problem or warning about one of a release's changes. */
export interface ChangeProblem {
  change: ContentChange;
  message: string;
}

/**
 * A release's changes, compared with one version of live content. Each part is worked out on first
 * use.
 */
export class Proposal {
  #book?: Rulebook;
  #names?: Rulebook;
  #plan?: Plan;
  #conflicts?: ContentChange[];
  #byRow?: Map<string, ContentChange>;

  constructor(
    /** For a release that builds on others, live content as they would leave it. */
    readonly live: Rulebook,
    readonly changes: readonly ContentChange[],
  ) {}

  /** The rulebook as publishing would leave it. Live content may have moved so that it is invalid. */
  get book(): Rulebook {
    return (this.#book ??= overlay(this.live, this.changes.map(stateAfter)));
  }

  /**
   * The rulebook to take names from. Unlike `book`, it still has the rows that the release deletes.
   */
  get names(): Rulebook {
    return (this.#names ??= overlay(
      this.live,
      this.changes.map((change) => ({ ...change, row: change.after ?? change.before })),
    ));
  }

  /** What publishing would do if the release's side won every conflict. */
  get plan(): Plan {
    return (this.#plan ??= planWrites(
      this.live,
      this.changes.map((change, index) => ({ ...stateAfter(change), path: String(index) })),
    ));
  }

  /** The changes whose rows have been changed in another way since they were drafted. */
  get conflicts(): readonly ContentChange[] {
    return (this.#conflicts ??= this.changes.filter((change) => {
      const live = rowOf(this.live, change);
      return !isSameRow(live, change.before) && !isSameRow(live, change.after);
    }));
  }

  get problems(): ChangeProblem[] {
    return [
      ...this.#remarks([...this.plan.problems, ...this.plan.conflicts]),
      ...this.#overtaken(),
    ];
  }

  get warnings(): ChangeProblem[] {
    return this.#remarks(this.plan.warnings);
  }

  changeTo(row: RowId): ContentChange | undefined {
    this.#byRow ??= new Map(this.changes.map((change) => [rowIdText(change), change]));
    return this.#byRow.get(rowIdText(row));
  }

  /** The problem with its row's title in front, for a list that does not show the row. */
  describe({ change, message }: ChangeProblem): Problem {
    const title = titleOfChange(this.names, change);
    const named = message.startsWith(title) ? message : `${title}: ${message}`;
    return { path: rowIdText(change), message: named };
  }

  /**
   * A change that names a row which was merged since is published for the survivor. That must not
   * replace a row of the survivor's, which neither author nor reviewer has seen beside it.
   */
  #overtaken(): ChangeProblem[] {
    if (!hasMerges(this.live)) return [];
    return this.changes.flatMap((change) => {
      const moved = withSurvivors(this.book, stateAfter(change));
      const live = moved.key !== change.key && !this.changeTo(moved) && rowOf(this.live, moved);
      if (!live || isSameRow(live, moved.row)) return [];
      const message = `After a merge, this would replace ${titleOf(this.live, moved)}. Take it out, and make the change there.`;
      return { change, message };
    });
  }

  #remarks(problems: readonly Problem[]): ChangeProblem[] {
    return problems.flatMap(({ path, message }) => {
      const change = this.changes[parseInt(path)];
      return change ? { change, message } : [];
    });
  }
}
