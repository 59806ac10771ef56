// This file imports nothing, so pricing and the browser can use it as well as the server.

export interface Keyed {
  readonly key: string;
}

export function byKey(first: Keyed, second: Keyed): number {
  return first.key < second.key ? -1 : Number(first.key > second.key);
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key) {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** An immutable set of rows. Indexes are built on first use, and live as long as the table. */
export class Table<Row extends Keyed> implements Iterable<Row> {
  readonly #rows: Map<string, Row>;
  readonly #derived = new Map<unknown, unknown>();

  constructor(rows: Iterable<Row> = []) {
    this.#rows = new Map();
    for (const row of rows) this.#rows.set(row.key, row);
  }

  get size(): number {
    return this.#rows.size;
  }

  [Symbol.iterator](): Iterator<Row> {
    return this.#rows.values();
  }

  get(key: string): Row | undefined {
    return this.#rows.get(key);
  }

  /** For a key that a constraint guarantees. */
  require(key: string): Row {
    const row = this.#rows.get(key);
    if (!row) throw new Error(`The rulebook has no "${key}".`);
    return row;
  }

  /** The rows with this value in a field, in key order. */
  where<Field extends keyof Row>(field: Field, value: Row[Field]): readonly Row[] {
    const index = this.#remember(field, () => {
      const groups = groupBy(this, (row) => row[field]);
      for (const group of groups.values()) group.sort(byKey);
      return groups;
    });
    return index.get(value) ?? [];
  }

  /** What `build` makes of this table, built once. Pass the same function each time. */
  derive<Derived>(build: (table: this) => Derived): Derived {
    return this.#remember(build, build);
  }

  /** A copy with rows replaced, added or (for null) removed. */
  with(writes: Iterable<{ key: string; row: Row | null }>): Table<Row> {
    const copy = new Table(this);
    for (const { key, row } of writes) {
      if (row) copy.#rows.set(key, row);
      else copy.#rows.delete(key);
    }
    return copy;
  }

  #remember<Derived>(name: unknown, build: (table: this) => Derived): Derived {
    if (!this.#derived.has(name)) this.#derived.set(name, build(this));
    return this.#derived.get(name) as Derived;
  }
}

/** Equality of JSON data. On the small values of a roster it is many times faster than Node's own. */
export function sameData(first: unknown, second: unknown): boolean {
  if (first === second) return true;
  if (typeof first !== 'object' || typeof second !== 'object' || !first || !second) return false;
  if (Array.isArray(first) !== Array.isArray(second)) return false;
  const [one, other] = [first, second] as [Record<string, unknown>, Record<string, unknown>];
  let unmatched = Object.keys(other).length;
  for (const name of Object.keys(one)) {
    if (!sameData(one[name], other[name]) || !(name in other)) return false;
    unmatched -= 1;
  }
  return unmatched === 0;
}

/** A deep copy of JSON data, in a fraction of the time that `structuredClone` takes. */
export function copyData<Data>(data: Data): Data {
  if (typeof data !== 'object' || data === null) return data;
  if (Array.isArray(data)) return data.map(copyData) as Data;
  const copy = { ...data } as Record<string, unknown>;
  for (const name of Object.keys(copy)) {
    if (typeof copy[name] === 'object') copy[name] = copyData(copy[name]);
  }
  return copy as Data;
}
