import { groupBy } from '../../../server/collections.js';
import type { NameIndex } from '../matching/name-index.js';
import { comparable, partName } from './names.js';
import { headingsFrom, mostly, type Heading, type TableRow } from './table.js';

/** These say where things are bought, and not what they are. */
const SHOP = /^(the )?(trading post|black market|price list|prices|armou?ry)$/i;

const withoutBrackets = (name: string) => comparable(name).replace(/ ?\([^()]*\)$/, '');

/** Tells which of the headings over a table name its categories, and which only an item. */
export class HeadingMeanings {
  readonly #ofItems = new Set<Heading>();
  readonly #categories = new Map<Heading, string[]>();

  constructor(
    readonly names: NameIndex,
    rows: readonly TableRow[],
    readonly nameColumn: number,
  ) {
    const headed = groupBy(
      rows.filter(({ under }) => under?.level),
      ({ under }) => under,
    );
    const unknown = [...headed.keys()].flatMap((heading) =>
      heading && this.#keysOf(heading).length === 0 ? heading : [],
    );
    const listed = new Set(unknown.length > 0 ? rows.map((row) => this.#nameIn(row)) : []);
    const namesItem = (heading: Heading) => {
      const name = withoutBrackets(heading.text);
      const items = (headed.get(heading) ?? [])
        .filter((row) => partName(row.cells[nameColumn] ?? '') === undefined)
        .map((row) => this.#nameIn(row));
      const parts = names
        .named('equipment', heading.text)
        .flatMap(({ key }) => names.book.weaponProfiles.where('equipment', key));
      if (items.length === 0 || parts.some((part) => items.includes(withoutBrackets(part.name))))
        return true;
      if (items.every((item) => item === name)) return true;
      return (
        heading.outer !== undefined &&
        listed.has(name) &&
        items[0]?.includes(name) === true &&
        (items[0] === name || Boolean(heading.outer.level))
      );
    };
    // Where most weapons have a heading of their own, so have those that it does not name exactly.
    for (const siblings of groupBy(unknown, ({ outer }) => outer).values()) {
      const named = new Set(siblings.filter(namesItem));
      const isRule = named.size > 1 && mostly(siblings, (heading) => named.has(heading));
      for (const heading of isRule ? siblings : named) this.#ofItems.add(heading);
    }
  }

  isOfItem = (heading: Heading): boolean => this.#ofItems.has(heading);

  isCategory = (heading: Heading): boolean => this.#keysOf(heading).length > 0;

  /** The nearest heading that names no item. One further out wins if it has this very item. */
  categoryOf(row: TableRow): string | undefined {
    const { under } = row;
    if (!under || (under.level > 0 && this.isCategory(under))) return under?.text;
    const all = headingsFrom(under);
    const holder = all.find((heading) =>
      this.#keysOf(heading).some(
        (category) =>
          this.names.owned('equipment', { category }, row.cells[this.nameColumn] ?? '').length > 0,
      ),
    );
    if (holder) return holder.text;
    if (!this.isOfItem(under)) return under.level > 0 ? under.text : undefined;
    const outer = all.filter((heading) => !this.isOfItem(heading) && !SHOP.test(heading.text));
    const nearest = outer.find(({ level }) => level > 0) ?? outer.find(this.isCategory);
    return (nearest ?? outer.find(({ text }) => !/\blist\b/i.test(text)))?.text;
  }

  #nameIn({ cells }: TableRow): string {
    return withoutBrackets(cells[this.nameColumn] ?? '');
  }

  #keysOf(heading: Heading): string[] {
    const keys =
      this.#categories.get(heading) ??
      this.names.named('equipmentCategories', heading.text).map(({ key }) => key);
    this.#categories.set(heading, keys);
    return keys;
  }
}
