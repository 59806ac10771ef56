import { entriesOf, listsOf, overlay, stateAfter } from '../../content/index.js';
import type { ContentChange, OwnListRow, RowOf, Rulebook } from '../../content/index.js';
import { inheritedRows, listedCost, OWN_LIST_SECTIONS, typesUsing } from '../../pricing/index.js';
import type { Thing } from '../../pricing/index.js';
import type { Proposal } from '../drafts/proposal.js';

/**
 * What a release does to the lists that players buy from. Where a price is kept is no news to them:
 * rows that move into a shared list change nothing.
 */
export class ListEffects {
  readonly #sides: readonly [Rulebook, Rulebook];

  constructor({ live, changes }: Proposal) {
    const undone = changes.map(({ section, key, before }) => ({ section, key, row: before }));
    this.#sides = [overlay(live, undone), overlay(live, changes.map(stateAfter))];
  }

  /** For an own row with a shared list behind it, the type's price on each side. */
  costsBehind({ section, before, after }: ContentChange) {
    if (!OWN_LIST_SECTIONS.some((name) => name === section)) return undefined;
    const row = (after ?? before) as OwnListRow;
    const isShared = this.#sides.some((book) => inheritedRows(book, row.fighterType, row)[0]);
    return isShared ? this.#costs(row.fighterType, row) : undefined;
  }

  /** Whether a shared list or an entry changes without any fighter type's list changing by it. */
  isUnfelt({ section, key, before, after }: ContentChange): boolean {
    if (section === 'sharedLists') {
      const isRenaming = before !== null && before.status === after?.status;
      return !isRenaming && !this.#differ(this.#usersOf(key), [key]);
    }
    if (section !== 'sharedListEntries') return false;
    const entry = (after ?? before) as RowOf<'sharedListEntries'>;
    return !this.#usersOf(entry.list).some((type) => this.#moves(type, entry));
  }

  /** Whether anything on a fighter type's shared lists is listed or priced otherwise than before. */
  reachesType(type: string): boolean {
    const lists = this.#sides.flatMap((book) => listsOf(book, type));
    return this.#differ([type], lists);
  }

  #usersOf(list: string): string[] {
    return this.#sides.flatMap((book) => typesUsing(book, list).map(({ key }) => key));
  }

  #differ(types: readonly string[], lists: readonly string[]): boolean {
    const entries = this.#sides.flatMap((book) => lists.flatMap((list) => entriesOf(book, list)));
    return types.some((type) => entries.some((entry) => this.#moves(type, entry)));
  }

  #moves(type: string, thing: Thing): boolean {
    const { before, after } = this.#costs(type, thing);
    return before !== after;
  }

  #costs(type: string, thing: Thing) {
    const [before, after] = this.#sides.map((book) => listedCost(book, type, thing));
    return { before, after };
  }
}
