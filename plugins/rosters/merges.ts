import { followMerges, hasMerges, rowIdText, survivorOf } from '../content/index.js';
import type { RowId, Rulebook, SectionName } from '../content/index.js';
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

/** A tree that holds the survivors in place of any merged rows, and the merged rows that it held. */
export function moveToSurvivors<Tree extends RosterToCheck>(book: Rulebook, tree: Tree) {
  if (!hasMerges(book)) return { moved: tree, merged: [] };
  const mover = new Mover(book);
  const moved = mover.roster(tree);
  return { moved: mover.merged.size > 0 ? moved : tree, merged: [...mover.merged.values()] };
}

/** A dirty tree may still hold merged rows. This is the tree that its repricing will leave. */
export const withMerges = <Tree extends RosterToCheck>(book: Rulebook, tree: Tree): Tree =>
  moveToSurvivors(book, tree).moved;
