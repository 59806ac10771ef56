import { counted } from '../../../server/index.js';
import { valueOf, type ContentRow } from '../../content/index.js';
import { joinKey } from '../../pricing/index.js';
import type { Batch, SourceRow } from '../sheets/batch.js';
import { cleanName, comparable, entriesOf } from '../sheets/names.js';
import { findOrAdd } from './categories.js';
import { answeredFighterTypes, chosenFighterTypes, sharersQuestion } from './fighter-types.js';
import { nameOf } from './name-index.js';
import type { ImportSession } from './session.js';

const NOBODY = { value: 'nobody', label: 'None yet' };

const listsOf = (type: ContentRow) => valueOf(type, 'lists') as string[];

/** The shared lists that sheets fill under a title, and that fighter types name. */
export class NamedLists {
  /** By key, the place where each was first filled, or first named. */
  readonly #filled = new Map<string, string>();
  readonly #named = new Map<string, string>();
  readonly #titles: Set<string>;

  constructor(
    readonly session: ImportSession,
    batches: readonly Batch[],
  ) {
    const rows = batches.flatMap(({ kind, rows }) => (kind === 'equipmentListItems' ? rows : []));
    const titles = new Set(rows.map(({ cells }) => cells.list ?? ''));
    this.#titles = new Set([...titles].map(comparable));
  }

  /** The lists that a fighter type's cell names. One that is new is added, for a later sheet to fill. */
  keysIn(cell: string): string[] {
    const { session } = this;
    session.use('list');
    const isOne = this.#titles.has(comparable(cell)) || this.#exists(cell);
    const keys = (isOne ? [cell] : entriesOf(cell)).map((name) =>
      findOrAdd(session, 'sharedLists', name),
    );
    for (const key of keys) if (!this.#named.has(key)) this.#named.set(key, session.place);
    return [...new Set(keys)];
  }

  /** The list that a row is on, if it names one. A collection names it only for want of a title. */
  keyFor({ list = '', collection = '' }: SourceRow['cells']): string | undefined {
    const { session } = this;
    const byCollection = !list || (!this.#exists(list) && this.#isNamed(collection));
    const name = byCollection ? collection : list;
    if (!name) return undefined;
    session.use(byCollection ? 'collection' : 'list');
    const key = findOrAdd(session, 'sharedLists', name);
    if (!this.#filled.has(key)) this.#filled.set(key, session.place);
    return key;
  }

  /** Gives each list to those chosen for it, and warns of whatever keeps one from having effect. */
  finish(): void {
    const { session } = this;
    const nameFor = (key: string) => {
      const row = session.names.row('sharedLists', key);
      return row && cleanName(nameOf(row));
    };
    for (const [key, place] of this.#filled) {
      const name = nameFor(key);
      if (name)
        session.attempt({ headers: {} }, { place, cells: { name } }, () => this.#share(key, name));
    }
    for (const [key, place] of this.#named) {
      const name = nameFor(key);
      if (!name || this.#filled.has(key) || session.book.sharedLists.get(key)) continue;
      session.warn(
        place,
        `The equipment list “${name}” is new, and stays empty until its sheet is imported.`,
      );
    }
  }

  #exists(name: string): boolean {
    return name !== '' && this.session.names.find('sharedLists', name).length > 0;
  }

  #isNamed(name: string): boolean {
    return this.session.names.named('sharedLists', name).some(({ key }) => this.#named.has(key));
  }

  #usersOf(list: string): ContentRow[] {
    const { book, names, writes } = this.session;
    const staged = [...writes.values()].filter(({ section }) => section === 'fighterTypes');
    const keys = new Set([...book.fighterTypes, ...staged].map(({ key }) => key));
    return [...keys]
      .flatMap((key) => names.row('fighterTypes', key) ?? [])
      .filter((type) => listsOf(type).includes(list));
  }

  #share(list: string, name: string): void {
    const { session } = this;
    const users = this.#usersOf(list);
    const question = {
      ...sharersQuestion(name),
      id: `sharers:${name}`,
      options: [NOBODY],
      assumed: NOBODY.value,
    };
    let keys = this.#named.has(list) ? [] : chosenFighterTypes(session);
    const given = session.questions.answers.get(`list:${name}`);
    if (given && given !== 'shared') keys = answeredFighterTypes(session, given);
    else if (keys.length + users.length === 0) {
      const answer = session.guess(question);
      if (answer !== NOBODY.value) keys = answeredFighterTypes(session, answer);
    }
    for (const key of keys) {
      const type = session.names.row('fighterTypes', key);
      if (!type || listsOf(type).includes(list)) continue;
      session.stage(
        'fighterTypes',
        key,
        { ...type, lists: [...listsOf(type), list] } as ContentRow,
        {},
      );
      users.push(type);
    }
    this.#warnOfOwnPrices(list, name, users);
  }

  /** A fighter type's own price beats the list's, so a new price on the list may change nothing. */
  #warnOfOwnPrices(list: string, name: string, users: readonly ContentRow[]): void {
    const { names, writes } = this.session;
    let beaten = 0;
    for (const { section, row } of writes.values()) {
      if (section !== 'sharedListEntries' || !row || valueOf(row, 'list') !== list) continue;
      const [equipment, profile] = ['equipment', 'weaponProfile'].map(
        (field) => valueOf(row, field) as string | null,
      );
      for (const { key } of equipment ? users : []) {
        const own = names.row(
          'equipmentListItems',
          joinKey(key, equipment ?? null, profile ?? null),
        );
        const cost = own?.status === 'active' ? valueOf(own, 'cost') : null;
        if (cost !== null && cost !== valueOf(row, 'cost')) beaten += 1;
      }
    }
    if (beaten === 0) return;
    this.session.note(
      `Fighter types have ${counted(beaten, 'price')} of their own, which come before those of “${name}”.`,
    );
  }
}
