import { byKey, copyData, groupBy, sameData } from '../../../server/collections.js';
import { allHeld, newAssignment, newFighter, unchangedFighters } from '../tree.js';
import type { AssignmentNode, FighterNode, RosterTree } from '../tree.js';
import { ASSIGNMENTS, FIGHTERS, ROSTERS, type TreeTable } from './columns.js';

type Row = { key: string } & Record<string, unknown>;

/** What a row was: the fields that changed, all of them if it was removed, null if it is new. */
interface PreviousRow {
  key: string;
  was: Record<string, unknown> | null;
}

/** What one change overwrote in a roster. It is enough to get the earlier tree from the later. */
export type PreviousRows = Record<keyof typeof TABLES, PreviousRow[]>;

const TABLES = { rosters: ROSTERS, fighters: FIGHTERS, assignments: ASSIGNMENTS };

/** Prices can be worked out again, and the ledger has the credits. */
const NOT_KEPT = ['rosterId', 'rating', 'stash', 'credits'];

function rowsOf(tree: RosterTree): Record<keyof typeof TABLES, Map<string, Row>> {
  const keyed = (rows: Row[]) => new Map(rows.map((row) => [row.key, row]));
  return {
    rosters: keyed([{ ...tree }]),
    fighters: keyed(tree.fighters.map((fighter) => ({ ...fighter }))),
    assignments: keyed(
      allHeld(tree).map(({ holder, assignment }) => ({ ...assignment, fighterKey: holder.key })),
    ),
  };
}

function overwritten({ columns }: TreeTable, before: Map<string, Row>, after: Map<string, Row>) {
  const fields = columns.map(({ field }) => field).filter((field) => !NOT_KEPT.includes(field));
  const previous: PreviousRow[] = [];
  for (const [key, old] of before) {
    const row = after.get(key);
    const changed = fields.filter((field) => !row || !sameData(old[field], row[field]));
    if (changed.length === 0) continue;
    previous.push({ key, was: Object.fromEntries(changed.map((field) => [field, old[field]])) });
  }
  for (const key of after.keys()) if (!before.has(key)) previous.push({ key, was: null });
  return previous;
}

/** Null if the trees differ in nothing but their figures. */
export function previousRows(before: RosterTree, after: RosterTree): PreviousRows | null {
  const same = unchangedFighters(before, after);
  const changedIn = (tree: RosterTree) =>
    rowsOf({ ...tree, fighters: tree.fighters.filter(({ key }) => !same.has(key)) });
  const [old, fresh] = [changedIn(before), changedIn(after)];
  const previous = {
    rosters: overwritten(ROSTERS, old.rosters, fresh.rosters),
    fighters: overwritten(FIGHTERS, old.fighters, fresh.fighters),
    assignments: overwritten(ASSIGNMENTS, old.assignments, fresh.assignments),
  };
  return Object.values(previous).some((rows) => rows.length > 0) ? previous : null;
}

/** The keys of the fighters that a change was about, as themselves or as holders. */
export function fightersConcerned(previous: PreviousRows, after: RosterTree): string[] {
  const changed = new Set(previous.assignments.map(({ key }) => key));
  return [
    ...previous.fighters.map(({ key }) => key),
    ...previous.assignments.flatMap(({ was }) => (was?.fighterKey as string | undefined) ?? []),
    ...allHeld(after).flatMap((held) => (changed.has(held.assignment.key) ? held.holder.key : [])),
  ];
}

/** The tree as it was before these changes, which are given newest first. It has yet to be priced. */
export function rewindTree<Tree extends RosterTree>(
  tree: Tree,
  changes: readonly (PreviousRows | null)[],
): Tree {
  const tables = rowsOf(tree);
  for (const previous of changes) {
    for (const name of Object.keys(TABLES) as (keyof typeof TABLES)[]) {
      for (const { key, was } of previous?.[name] ?? []) {
        if (was) tables[name].set(key, { ...tables[name].get(key), ...was, key });
        else tables[name].delete(key);
      }
    }
  }
  const inOrder = <Node extends FighterNode | AssignmentNode>(nodes: Node[]) =>
    nodes.sort((first, second) => first.position - second.position || byKey(first, second));
  const held = groupBy(tables.assignments.values(), ({ fighterKey }) => fighterKey);
  const fighters = [...tables.fighters.values()].map((row) => {
    const assignments = (held.get(row.key) ?? []).map((each) =>
      newAssignment(each as Row & AssignmentNode),
    );
    return newFighter({ ...(row as Row & FighterNode), assignments: inOrder(assignments) });
  });
  return copyData({ ...tree, ...tables.rosters.get(tree.key), fighters: inOrder(fighters) });
}
