import { byKey, sameData } from '../../../server/collections.js';
import { Conflict, type Work } from '../../../server/index.js';
import type { RosterTree, StoredTree } from '../tree.js';
import { ASSIGNMENTS, FIGHTERS, ROSTERS, type Column, type TreeTable } from './columns.js';

/** A tree as it is stored (null if it is new), and as it should be. */
export interface TreeChange {
  readonly before: StoredTree | null;
  readonly after: RosterTree;
}

type Row = Record<string, unknown>;

/** A node, and the columns that its place in the tree gives it. */
interface Placed {
  node: object;
  place: Row;
}

/** What differs in one table. Only the columns that changed in some row are written. */
class TableChanges {
  readonly inserted: Placed[] = [];
  readonly updated: Placed[] = [];
  readonly deleted: Placed[] = [];
  readonly #changed = new Set<Column>();

  constructor(readonly table: TreeTable) {}

  compare(before: Map<string, Placed>, after: Map<string, Placed>): void {
    for (const [key, row] of after) {
      const stored = before.get(key);
      if (!stored) this.inserted.push(row);
      else if (this.#differs(stored, row)) this.updated.push(row);
    }
    for (const [key, row] of before) if (!after.has(key)) this.deleted.push(row);
  }

  /** `given` turns rows into a parameter, and returns the SQL that reads them as a table. */
  statements(given: (rows: Placed[], columns: readonly Column[]) => string): string[] {
    const { name, columns, identity } = this.table;
    const keys = columns.filter(({ field }) => identity.includes(field));
    const same = keys.map((key) => `${name}.${key.name} = given.${key.name}`).join(' AND ');
    const changed = [...this.#changed];
    const assign = changed
      .map((column) => `${column.name} = ${givenValue(this.table, column)}`)
      .join();
    const statements = [];
    if (this.deleted.length > 0) {
      statements.push(`DELETE FROM ${name} USING ${given(this.deleted, keys)} WHERE ${same}`);
    }
    if (this.updated.length > 0) {
      const source = given(this.updated, [...keys, ...changed]);
      statements.push(`UPDATE ${name} SET ${assign} FROM ${source} WHERE ${same}`);
    }
    if (this.inserted.length > 0) {
      statements.push(insertFrom(this.table, given(this.inserted, columns)));
    }
    return statements;
  }

  #differs(before: Placed, after: Placed): boolean {
    if (before.node === after.node && before.place.fighterKey === after.place.fighterKey)
      return false;
    let differs = false;
    for (const column of this.table.columns) {
      if (sameData(valueOf(before, column), valueOf(after, column))) continue;
      this.#changed.add(column);
      differs = true;
    }
    return differs;
  }
}

function valueOf({ node, place }: Placed, { field }: Column): unknown {
  return (field === 'rosterId' || field === 'fighterKey' ? place : (node as Row))[field];
}

function givenValue(table: TreeTable, { name, serial }: Column): string {
  if (!serial) return `given.${name}`;
  return `coalesce(given.${name}, nextval(pg_get_serial_sequence('${table.name}', '${name}')))`;
}

function insertFrom(table: TreeTable, source: string): string {
  const names = table.columns.map(({ name }) => name);
  const values = table.columns.map((column) => givenValue(table, column));
  return `INSERT INTO ${table.name} (${names.join()}) SELECT ${values.join()} FROM ${source}`;
}

const NEEDS_ESCAPE = /["\\]/;

const quoted = (text: string) =>
  NEEDS_ESCAPE.test(text) ? `"${text.replace(/["\\]/g, '\\$&')}"` : `"${text}"`;

/** A value as PostgreSQL reads it from text. */
function asText(value: unknown, { type }: Column): string | null {
  if (value === null || value === undefined) return null;
  if (type === 'jsonb') return JSON.stringify(value);
  if (type === 'text[]') return arrayOf(value as string[]);
  return (value as string | number | boolean).toString();
}

const arrayOf = (texts: readonly (string | null)[]) =>
  `{${texts.map((text) => (text === null ? 'NULL' : quoted(text))).join()}}`;

/**
 * Collects the parameters of one statement: an array a column, which parses far faster than JSON,
 * or one value where all the rows agree. Several rows differ at least in their keys, so none is lost.
 */
function parameterList() {
  const parameters: (string | null)[] = [];
  const given = (rows: Placed[], columns: readonly Column[]) => {
    const selected = columns.map((column) => {
      const { name, type } = column;
      const texts = rows.map((row) => asText(valueOf(row, column), column));
      const [first = null] = texts;
      if (texts.every((text) => text === first))
        return `$${parameters.push(first)}::${type} AS ${name}`;
      // Lists travel as text, since `unnest` would flatten an array of arrays.
      const element = type === 'text[]' ? 'text' : type;
      return `unnest($${parameters.push(arrayOf(texts))}::${element}[])::${type} AS ${name}`;
    });
    return `(SELECT ${selected.join()}) given`;
  };
  return { parameters, given };
}

function rowsOf(tree: RosterTree | null, rosterId: number | null) {
  const fighters = new Map<string, Placed>();
  const assignments = new Map<string, Placed>();
  for (const fighter of tree?.fighters ?? []) {
    fighters.set(fighter.key, { node: fighter, place: { rosterId } });
    const place = { rosterId, fighterKey: fighter.key };
    for (const node of fighter.assignments) assignments.set(node.key, { node, place });
  }
  const rosters = new Map(tree ? [[tree.key, { node: tree, place: {} }]] : []);
  return { rosters, fighters, assignments };
}

function compareTrees(changes: readonly TreeChange[]) {
  const rosters = new TableChanges(ROSTERS);
  const fighters = new TableChanges(FIGHTERS);
  const assignments = new TableChanges(ASSIGNMENTS);
  for (const change of changes) {
    const rosterId = change.before?.id ?? change.after.id;
    const [before, after] = [rowsOf(change.before, rosterId), rowsOf(change.after, rosterId)];
    if (change.before) rosters.compare(before.rosters, after.rosters);
    fighters.compare(before.fighters, after.fighters);
    assignments.compare(before.assignments, after.assignments);
  }
  return [rosters, fighters, assignments];
}

/** Gives each new tree its id. Key order keeps two imports from waiting for each other. */
async function insertRosters(work: Work, trees: RosterTree[]): Promise<void> {
  const { parameters, given } = parameterList();
  const rows = trees.toSorted(byKey).map((node) => ({ node, place: {} }));
  const inserted = await work.rows<{ id: number; key: string }>(
    `${insertFrom(ROSTERS, given(rows, ROSTERS.columns))} ON CONFLICT (key) DO NOTHING RETURNING id, key`,
    parameters,
  );
  const ids = new Map(inserted.map(({ id, key }) => [key, id]));
  for (const tree of trees) {
    tree.id = ids.get(tree.key) ?? null;
    if (tree.id === null) throw new Conflict(`There is already a roster "${tree.key}".`);
  }
}

/**
 * Writes the differences between trees in one statement, and one more if any roster is new.
 * The caller holds their locks, and records in the ledger whatever moved.
 */
export async function saveTrees(work: Work, changes: readonly TreeChange[]): Promise<void> {
  const created = changes.filter(({ before }) => !before).map(({ after }) => after);
  if (created.length > 0) await insertRosters(work, created);

  const { parameters, given } = parameterList();
  const steps = compareTrees(changes)
    .flatMap((table) => table.statements(given))
    .map((statement, index) => `step${index} AS (${statement})`);
  if (steps.length > 0) await work.rows(`WITH ${steps.join(', ')} SELECT`, parameters);
}
