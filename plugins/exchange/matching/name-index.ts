import { atOnce, paced, type Steps } from '../../../server/index.js';
import { isRequired, mergedInto, rowOf, tableOf, valueOf } from '../../content/index.js';
import type { ContentRow, Rulebook, SectionName, Sections } from '../../content/index.js';
import { comparable } from '../sheets/names.js';

const KEYED = /\[([^[\]\s]+)\]$/;

type Values = Readonly<Record<string, unknown>>;

function findOwners({ all }: Sections) {
  const owners = all.map(({ name, fields, builtIn, addedFields }) => {
    const references = Object.entries(fields).filter(
      ([role, field]) =>
        field.kind === 'reference' &&
        !field.setByTool &&
        !addedFields.includes(role) &&
        (builtIn || isRequired(field)),
    );
    return [name, references.map(([role]) => role)] as const;
  });
  return new Map(owners);
}

/** The references within which a row's name is unique: its category, house or equipment. */
export const ownersOf = (book: Rulebook, section: SectionName): readonly string[] =>
  book.sections.derive(findOwners).get(section) ?? [];

export const nameOf = (row: ContentRow) => (valueOf(row, 'name') as string | undefined) ?? '';

/** The name of a merged duplicate means the row that survived. */
const meantBy = (row: ContentRow) => mergedInto(row) ?? row.key;

const ownedLabel = (owners: readonly string[], values: Values, name: string) =>
  [...owners.map((owner) => (values[owner] as string | null) ?? ''), name].join('\n');

/** The rulebook as an import has left it so far, and its rows by name. */
export class NameIndex {
  readonly #changed = new Map<string, ContentRow | null>();
  readonly #keys = new Map<SectionName, Map<string, string[]>>();
  #undo: (() => void)[] = [];

  constructor(readonly book: Rulebook) {}

  /** Indexes the stored names while other requests go on, which a first look-up cannot. */
  async prepare(): Promise<void> {
    for (const { name, identity } of this.book.sections.all) {
      if (!identity && !this.#keys.has(name)) await paced(this.#indexing(name));
    }
  }

  row(section: SectionName, key: string): ContentRow | null {
    const changed = this.#changed.get(`${section}/${key}`);
    return changed === undefined ? rowOf(this.book, { section, key }) : changed;
  }

  /** A renamed row answers to its old name too, which other sheets of the import may still use. */
  set(section: SectionName, key: string, row: ContentRow | null): void {
    const before = this.row(section, key);
    this.#changed.set(`${section}/${key}`, row);
    this.#undo.push(() => this.#changed.set(`${section}/${key}`, before));
    if (!row || this.book.sections.get(section).identity) return;
    for (const keys of this.#listsFor(section, row)) {
      if (before && keys.includes(meantBy(row))) continue;
      keys.push(meantBy(row));
      this.#undo.push(() => keys.pop());
    }
  }

  /** Keeps, or takes back, what was set since the last call. */
  settle(keep: boolean): void {
    if (!keep) for (const undo of this.#undo.toReversed()) undo();
    this.#undo = [];
  }

  named(section: SectionName, name: string): ContentRow[] {
    return this.#rows(section, comparable(name));
  }

  /** The rows of this name among those with the owners in `values`. */
  owned(section: SectionName, values: Values, name: string): ContentRow[] {
    return this.#rows(section, ownedLabel(ownersOf(this.book, section), values, comparable(name)));
  }

  /** Those of some rows that are in this group or, if none is, those that have no group yet. */
  inGroup(section: SectionName, rows: ContentRow[], group: string): ContentRow[] {
    const within = (wanted: string) =>
      rows.filter((row) => comparable(this.#groupOf(section, row)) === comparable(wanted));
    return within(group).length > 0 ? within(group) : within('');
  }

  #groupOf(section: SectionName, row: ContentRow): string {
    const field = this.book.sections.get(section).sheets?.group;
    return (field && (valueOf(row, field) as string | null)) ?? '';
  }

  /** The rows that a cell refers to, as `Name`, `Name (its owner)`, `Name [key]` or a bare key. */
  find(section: SectionName, text: string): ContentRow[] {
    const byKey = (key?: string) => [(key && this.row(section, key)) || []].flat();
    const ways = [
      () => byKey(KEYED.exec(text)?.[1]),
      () => this.named(section, text),
      () => this.#qualified(section, text),
      () => byKey(text),
    ];
    for (const way of ways) {
      const rows = way();
      if (rows.length > 0) return rows;
    }
    return [];
  }

  ownerOf(section: SectionName, row: ContentRow): ContentRow | null {
    const [field = ''] = ownersOf(this.book, section);
    const target = this.book.sections.get(section).fields[field]?.target;
    return target ? this.row(target, (valueOf(row, field) as string | null) ?? '') : null;
  }

  /** "Scout (Saltmarch)" */
  qualifiedName(section: SectionName, row: ContentRow): string {
    const owner = this.ownerOf(section, row);
    const within = owner ? nameOf(owner) : this.#groupOf(section, row);
    return `${nameOf(row) || 'standard'}${within ? ` (${within})` : ''}`;
  }

  #qualified(section: SectionName, text: string): ContentRow[] {
    const [field = ''] = ownersOf(this.book, section);
    const target = this.book.sections.get(section).fields[field]?.target;
    if (!text.endsWith(')') || text.length > 500) return [];
    // Either name may have brackets of its own.
    return [...text.matchAll(/ \(/g)].flatMap(({ index }) => {
      const [name, within] = [text.slice(0, index), text.slice(index + 2, -1)];
      if (target) {
        return this.named(target, within).flatMap(({ key }) =>
          this.owned(section, { [field]: key }, name),
        );
      }
      const isWithin = (row: ContentRow) =>
        comparable(this.#groupOf(section, row)) === comparable(within);
      return this.named(section, name).filter(isWithin);
    });
  }

  #rows(section: SectionName, label: string): ContentRow[] {
    const keys = this.#index(section).get(label) ?? [];
    return [...new Set(keys)].flatMap((key) => this.row(section, key) ?? []);
  }

  #listsFor(section: SectionName, row: ContentRow): string[][] {
    const index = this.#index(section);
    const name = comparable(nameOf(row));
    const labels = new Set([
      ownedLabel(ownersOf(this.book, section), row, name),
      ...(name ? [name] : []),
    ]);
    return [...labels].map((label) => {
      const keys = index.get(label) ?? [];
      index.set(label, keys);
      return keys;
    });
  }

  #index(section: SectionName): Map<string, string[]> {
    return this.#keys.get(section) ?? atOnce(this.#indexing(section));
  }

  *#indexing(section: SectionName): Steps<Map<string, string[]>> {
    const index = new Map<string, string[]>();
    this.#keys.set(section, index);
    for (const row of tableOf(this.book, section)) {
      for (const keys of this.#listsFor(section, row)) keys.push(meantBy(row));
      yield;
    }
    return index;
  }
}
