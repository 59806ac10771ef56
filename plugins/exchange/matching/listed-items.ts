import { groupBy } from '../../../server/collections.js';
import { pacer } from '../../../server/index.js';
import { valueOf, type ContentRow, type Rulebook } from '../../content/index.js';
import type { Batch } from '../sheets/batch.js';
import { comparable } from '../sheets/names.js';
import { nameOf } from './name-index.js';
import { spellingOf, withSpelling } from './near-misses.js';

/** Keeps matching linear, even where thousands of rows have one name. */
const MAX_RIVALS = 100;

/** An item as a catalogue's row writes it. */
export interface ListedItem {
  name: string;
  category: string;
  cost?: string;
}

const isSameItem = (one: ListedItem, other: ListedItem) =>
  comparable(one.name) === comparable(other.name) &&
  comparable(one.category) === comparable(other.category);

/** Under "Grenades", a sheet may write "Frag" for "Frag grenade". */
const spellingsOf = ({ name, category }: ListedItem) =>
  category ? [spellingOf(name), spellingOf(`${name} ${category}`)] : [spellingOf(name)];

function fileUnder(index: Map<string, ListedItem[]>, label: string, item: ListedItem): void {
  const items = index.get(label);
  if (items) items.push(item);
  else index.set(label, [item]);
}

/**
 * All the equipment that an import lists, known before any row is matched. What one row means
 * depends on the others: Flares under both Ammo and Grenades are two items.
 */
export class ListedItems {
  readonly #book: Rulebook;
  readonly #bySpelling = new Map<string, ListedItem[]>();
  readonly #byCategory = new Map<string, ListedItem[]>();
  readonly #likely = new Map<string, ContentRow | undefined>();

  constructor(book: Rulebook) {
    this.#book = book;
  }

  async add(batches: readonly Batch[]): Promise<void> {
    if (this.#book.equipment.size === 0) return;
    const pace = pacer();
    for (const { rows } of batches.filter(({ kind }) => kind === 'equipment')) {
      for (const { cells, heading = '' } of rows) {
        if (!cells.name) continue;
        const item = { name: cells.name, category: cells.category || heading, cost: cells.cost };
        for (const spelling of spellingsOf(item)) fileUnder(this.#bySpelling, spelling, item);
        fileUnder(this.#byCategory, comparable(item.category), item);
        await pace();
      }
    }
  }

  /** The stored category that is spelt like this one, or else holds most of the items under it. */
  likelyCategory(text: string): ContentRow | undefined {
    const label = comparable(text);
    if (label && !this.#likely.has(label)) this.#likely.set(label, this.#findCategory(text));
    return this.#likely.get(label);
  }

  /** The stored equipment that has this item's name, in any category and any spelling. */
  namesakes(item: ListedItem): ContentRow[] {
    const [plain = [], long = []] = spellingsOf(item).map((spelling) =>
      withSpelling(this.#book.equipment, spelling),
    );
    const inCategory = [...plain, ...long].filter((row) => this.isInCategoryOf(item, row));
    const rows = inCategory.length > 0 ? inCategory : plain;
    const exact = rows.filter((row) => comparable(nameOf(row)) === comparable(item.name));
    return exact.length > 0 ? exact : rows;
  }

  isInCategoryOf({ category }: ListedItem, row: ContentRow): boolean {
    return valueOf(row, 'category') === this.likelyCategory(category)?.key;
  }

  /** The other items of the import that answer to this stored row's name. */
  rivalsFor(row: ContentRow, item: ListedItem): ListedItem[] {
    return (this.#bySpelling.get(spellingOf(nameOf(row))) ?? [])
      .slice(0, MAX_RIVALS)
      .filter((other) => !isSameItem(other, item));
  }

  #findCategory(text: string): ContentRow | undefined {
    const { equipment, equipmentCategories } = this.#book;
    const spelt = withSpelling(equipmentCategories, spellingOf(text));
    if (spelt.length > 0) {
      return spelt.find((row) => comparable(nameOf(row)) === comparable(text)) ?? spelt[0];
    }
    const items = this.#byCategory.get(comparable(text)) ?? [];
    const stored = items.flatMap(({ name }) => withSpelling(equipment, spellingOf(name)));
    const [[key, rows] = ['', []]] = [
      ...groupBy(stored, (row) => valueOf(row, 'category') as string),
    ].sort(([, one], [, other]) => other.length - one.length);
    // One name alone is no evidence: it may be a namesake.
    const isMost = rows.length > 1 && rows.length * 2 >= items.length;
    return isMost ? equipmentCategories.get(key) : undefined;
  }
}
