import { isActive, rowOfThing, tableOf, valueOf } from '../../../content/index.js';
import type { ContentRow, RowState, SectionName } from '../../../content/index.js';
import { joinKey, setsPriceFor, thingKey, type Thing } from '../../../pricing/index.js';
import type { GameRows } from './game-rows.js';
import { ownersOf, type Keys } from './keys.js';
import { LIST_SOURCE } from './lists.js';

/** Rosters may hold these, or drafts refer to them, so they are retired and never deleted. */
const RETIRED = [
  'fighterTypes',
  'equipment',
  'weaponProfiles',
  'upgrades',
  'defaultAssignments',
  'abilities',
  'limits',
];

/** The game's active houses that are stored, and whose catalogues are not in this import. */
export const absentHouses = (keys: Keys, { book }: GameRows) =>
  [...book.houses].filter(
    ({ key, status }) => status === 'active' && keys.isOurs(key) && !keys.fileOf(key),
  );

/** What an earlier version of the game made, and this one does not. */
export class DroppedRows {
  readonly #isWhole: boolean;

  constructor(
    readonly keys: Keys,
    readonly rows: GameRows,
  ) {
    this.#isWhole = absentHouses(keys, rows).length === 0;
  }

  #isDropped(section: string, key: string): boolean {
    const { keys, rows } = this;
    const file = keys.fileOf(key);
    if (!file || rows.get(section, key)) return false;
    // The parts and defaults of a row that a curator has merged belong to its survivor now.
    const isMerged = (owner: string) =>
      ['equipment', 'fighterTypes'].some((name) => rows.survivorOf(name, owner) !== owner);
    if (ownersOf(key).some(isMerged)) return false;
    // A house that is not here may still be offered what these houses are not.
    return this.#isWhole || file.kind === 'catalogue' || keys.isGone(key);
  }

  #isStillSold(thing: Thing): boolean {
    const { section, key } = rowOfThing(thing);
    if (this.rows.get(section, key)) return true;
    return this.rows.stored(section, key)?.status === 'active' && !this.#isDropped(section, key);
  }

  #activeIn(section: SectionName): ContentRow[] {
    return [...tableOf(this.rows.book, section)].filter(isActive);
  }

  /** A fighter type that loses a list keeps that list's prices for what is no longer sold. */
  keepHeldPrices(): void {
    const { rows } = this;
    const { book } = rows;
    for (const { key: fighterType, lists = [] } of book.fighterTypes) {
      const kept = rows.get('fighterTypes', fighterType)?.stated.lists as string[] | undefined;
      const lost = lists.filter((list) => kept && !kept.includes(list));
      for (const entry of lost.flatMap((list) => book.sharedListEntries.where('list', list))) {
        const { equipment, weaponProfile, cost } = entry;
        if (!equipment || this.#isStillSold(entry) || !setsPriceFor(book, entry, fighterType))
          continue;
        rows.add('equipmentListItems', {
          key: joinKey(fighterType, thingKey(entry)),
          place: 'No longer in the game',
          stated: { fighterType, equipment, weaponProfile, cost, source: LIST_SOURCE },
        });
      }
    }
  }

  /** The dropped rows as they should now be. */
  states(): RowState[] {
    const { rows } = this;
    const { book } = rows;
    const retiredIn = (section: SectionName) =>
      this.#activeIn(section)
        .filter(({ key }) => this.#isDropped(section, key))
        .map((row): RowState => ({ section, key: row.key, row: { ...row, status: 'retired' } }));

    // A retired list sets no price, so one that a dropped fighter type names has to stay in force.
    const named = new Set(
      [...book.fighterTypes].flatMap(({ key, lists = [] }) =>
        rows.get('fighterTypes', key) ? [] : lists,
      ),
    );

    // Whoever holds something that is no longer sold keeps the list price that they hold it at.
    const removedFrom = (section: SectionName, field: string, owners: SectionName) =>
      this.#activeIn(section)
        .filter((row) => row.source === LIST_SOURCE && !rows.get(section, row.key))
        .filter(
          (row) => rows.get(owners, String(valueOf(row, field))) && this.#isStillSold(row as Thing),
        )
        .map(({ key }) => ({ section, key, row: null }));

    return [
      ...RETIRED.flatMap((name) => retiredIn(book.sections.require(name))),
      ...retiredIn('sharedLists').filter(({ key }) => !named.has(key)),
      ...removedFrom('sharedListEntries', 'list', 'sharedLists'),
      ...removedFrom('equipmentListItems', 'fighterType', 'fighterTypes'),
      ...removedFrom('equipmentListUpgrades', 'fighterType', 'fighterTypes'),
    ];
  }
}
