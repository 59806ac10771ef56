import {
  followMerges,
  hasMerges,
  mergedInto,
  rowIdText,
  survivorOf,
  tableOf,
} from '../content/index.js';
import type { ContentRow, RowId, Rulebook, SectionName } from '../content/index.js';
import { partName } from '../pricing/index.js';
import { addedFields, referencesIn } from './added-fields.js';
import type { AssignmentToCheck, FighterToCheck, RosterToCheck } from './notes/check.js';
import { REFERENCES } from './references.js';
import type { Accounts } from './tree.js';

const PART_SECTIONS = { weaponProfile: 'weaponProfiles', upgrade: 'upgrades' } as const;

/** Rewrites the nodes of one tree, and notes the merged rows that it meets. */
class Mover {
  readonly merged = new Map<string, RowId>();

  constructor(readonly book: Rulebook) {}

  roster<Tree extends RosterToCheck>(tree: Tree): Tree {
    const fighters = tree.fighters.map((fighter) => this.#fighter(fighter));
    return { ...tree, fields: this.#added('rosters', tree), fighters };
  }

  #fighter(fighter: FighterToCheck): FighterToCheck {
    return {
      ...this.#references(REFERENCES.fighters, fighter),
      fields: this.#added('fighters', fighter),
      assignments: fighter.assignments.map((assignment) => this.#assignment(assignment)),
    };
  }

  #assignment(assignment: AssignmentToCheck & Partial<Accounts>): AssignmentToCheck {
    const { paid, unsettled } = assignment;
    return {
      ...this.#references(REFERENCES.assignments, assignment),
      ...(paid && { paid: this.#byPart(paid, Number) }),
      ...(unsettled && { unsettled: this.#byPart(unsettled, Number) }),
      buyers: this.#byPart(assignment.buyers, (buyer) =>
        this.#references(REFERENCES.buyers, buyer),
      ),
    };
  }

  #survivor(id: RowId): string {
    const key = survivorOf(this.book, id);
    if (key !== id.key) this.merged.set(rowIdText(id), { section: id.section, key: id.key });
    return key;
  }

  #references<Node extends object>(targets: Record<string, SectionName>, node: Node): Node {
    const moved = { ...node } as Record<string, unknown>;
    for (const [field, section] of Object.entries(targets)) {
      const value = moved[field] as string | string[] | null;
      const follow = (key: string) => this.#survivor({ section, key });
      if (typeof value === 'string') moved[field] = follow(value);
      else if (value) moved[field] = [...new Set(value.map(follow))];
    }
    return moved as Node;
  }

  #added(owner: 'rosters' | 'fighters', { fields }: Pick<FighterToCheck, 'fields'>) {
    const added = addedFields(this.book.sections, owner);
    for (const id of referencesIn(added, fields)) this.#survivor(id);
    return followMerges(this.book, added, fields);
  }

  /** What was paid for a profile or an upgrade, and who bought it, go with it. */
  #byPart<Value>(parts: Readonly<Record<string, Value>>, move: (value: Value) => Value) {
    const renamed = (name: string) => {
      for (const kind of ['weaponProfile', 'upgrade'] as const) {
        if (!name.startsWith(partName(kind, ''))) continue;
        const key = name.slice(partName(kind, '').length);
        return partName(kind, survivorOf(this.book, { section: PART_SECTIONS[kind], key }));
      }
      return name;
    };
    return Object.fromEntries(
      Object.entries(parts).map(([name, value]) => [renamed(name), move(value)]),
    );
  }
}

const mergedKeys = (table: Iterable<ContentRow>) =>
  new Set([...table].filter(mergedInto).map(({ key }) => key));

/** Nearly no tree holds one, and looking takes a fraction of the time that rewriting does. */
function holdsMerged(book: Rulebook, tree: RosterToCheck): boolean {
  function finder(targets: Record<string, SectionName>) {
    const sought = Object.entries(targets)
      .map(([field, section]) => ({ field, keys: tableOf(book, section).derive(mergedKeys) }))
      .filter(({ keys }) => keys.size > 0);
    return (node: object) =>
      sought.some(({ field, keys }) => {
        const value = (node as Record<string, string | string[]>)[field] as string | string[];
        return Array.isArray(value) ? value.some((key) => keys.has(key)) : keys.has(value);
      });
  }
  const inAdded = (owner: 'rosters' | 'fighters', { fields }: Pick<FighterToCheck, 'fields'>) =>
    Object.keys(fields).length > 0 &&
    referencesIn(addedFields(book.sections, owner), fields).some(
      (id) => survivorOf(book, id) !== id.key,
    );
  const [inFighter, inAssignment, inBuyer] = [
    finder(REFERENCES.fighters),
    finder(REFERENCES.assignments),
    finder(REFERENCES.buyers),
  ];
  return (
    inAdded('rosters', tree) ||
    tree.fighters.some(
      (fighter) =>
        inFighter(fighter) ||
        inAdded('fighters', fighter) ||
        fighter.assignments.some(
          (held) => inAssignment(held) || Object.values(held.buyers).some(inBuyer),
        ),
    )
  );
}

/** A tree that holds the survivors in place of any merged rows, and the merged rows that it held. */
export function moveToSurvivors<Tree extends RosterToCheck>(book: Rulebook, tree: Tree) {
  if (!hasMerges(book) || !holdsMerged(book, tree)) return { moved: tree, merged: [] };
  const mover = new Mover(book);
  const moved = mover.roster(tree);
  return { moved, merged: [...mover.merged.values()] };
}

/** A dirty tree may still hold merged rows. This is the tree that its repricing will leave. */
export const withMerges = <Tree extends RosterToCheck>(book: Rulebook, tree: Tree): Tree =>
  moveToSurvivors(book, tree).moved;
