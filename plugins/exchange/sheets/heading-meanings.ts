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
    const headings = [...headed.keys()].flatMap((heading) => heading ?? []);
    for (const siblings of groupBy(headings, ({ outer }) => outer).values()) {
      const unknown = siblings.filter((heading) => !this.isCategory(heading));
      const signs = new Map(
        unknown.map((heading) => [heading, this.#signOfItem(heading, headed.get(heading) ?? [])]),
      );
      // Where most weapons have a heading of their own, so have those that it does not name exactly.
      const isRule = siblings.length > 1 && mostly(siblings, (heading) => signs.get(heading));
      for (const [heading, sign] of signs)
        if (isRule || sign === 'sure') this.#ofItems.add(heading);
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

  /** A category may be called like its first item, as Grenades is. So that alone is not sure. */
  #signOfItem({ text, outer }: Heading, rows: readonly TableRow[]): 'sure' | 'likely' | undefined {
    const items = rows
      .map(({ cells }) => cells[this.nameColumn] ?? '')
      .filter((cell) => partName(cell) === undefined);
    const stored = this.names.named('equipment', text);
    const [first] = items;
    const isPart = ({ key }: { key: string }) =>
      this.names.owned('weaponProfiles', { equipment: key }, first ?? '').length > 0;
    if (first === undefined || stored.some(isPart)) return 'sure';
    const isNamed = (item: string) => withoutBrackets(item) === withoutBrackets(text);
    if (!isNamed(first)) return undefined;
    if (outer?.level) return 'sure';
    if (!items.every(isNamed)) return undefined;
    return stored.length > 0 ? 'sure' : 'likely';
  }

  #keysOf(heading: Heading): string[] {
    const keys =
      this.#categories.get(heading) ??
      this.names.named('equipmentCategories', heading.text).map(({ key }) => key);
    this.#categories.set(heading, keys);
    return keys;
  }
}
