import { z } from 'zod';
import { byKey, copyData, sameData } from '../../server/collections.js';
import { Conflict, InvalidInput, keyFor, NotFound, parseInput } from '../../server/index.js';
import type { Problem, Work } from '../../server/index.js';
import {
  followMerges,
  isActive,
  noSuchRow,
  rowIdText,
  rowOf,
  titleOf,
  type RowId,
  type Rulebook,
} from '../content/index.js';
import { priceFighter, type Line } from '../pricing/index.js';
import { addedFields, inputShape, referencesIn } from '../rosters/index.js';
import { splitInput, withoutDefaults, type AddedValues } from '../rosters/index.js';
import { allHeld, MAX_ASSIGNMENTS, MAX_FIGHTERS } from '../rosters/index.js';
import { newAssignment, newFighter } from '../rosters/index.js';
import type { AssignmentNode, FighterNode, HeldAssignment, RosterTree } from '../rosters/index.js';
import type { FighterMove } from '../rosters/index.js';

type Given<Node, Required extends keyof Node> = Pick<Node, Required> & Partial<Node>;

/** A transition of the fighter with this key. */
export type FighterChange = Pick<FighterMove, 'name' | 'to' | 'metadata'> & {
  key: string;
  from: FighterNode['state'];
};

const nextPosition = (siblings: readonly { position: number }[]) =>
  (siblings.at(-1)?.position ?? -1) + 1;

export function refuseProblems(problems: readonly Problem[]): void {
  if (problems.length > 0) throw new InvalidInput(problems);
}

/**
 * One operation's working copy of a roster. An operation changes the tree through this, and leaves
 * ratings, credits and buyers alone: the runner works those out from what changed.
 */
export class Edit {
  readonly roster: RosterTree;
  /** The transitions made along the way, which get their history when the roster is saved. */
  readonly moves: FighterChange[] = [];
  readonly #original: RosterTree;

  constructor(
    readonly work: Work,
    readonly book: Rulebook,
    original: RosterTree,
  ) {
    this.roster = copyData(original);
    this.#original = original;
  }

  get allHeld(): HeldAssignment[] {
    return allHeld(this.roster);
  }

  /** Any fighter, even an archived one or the stash. */
  anyFighter(key: string): FighterNode {
    const fighter = this.roster.fighters.find((candidate) => candidate.key === key);
    if (!fighter) throw new NotFound(`${this.roster.name} has no fighter "${key}".`);
    return fighter;
  }

  /** A fighter that can be changed. */
  fighter(key: string): FighterNode {
    return this.#changeable(this.#notStash(this.anyFighter(key)));
  }

  /** A fighter, archived or not, that can be removed. */
  member(key: string): FighterNode {
    return this.#notStash(this.anyFighter(key));
  }

  /** Someone who can take equipment. "stash" names the stash, which is made if need be. */
  holder(key: string): FighterNode {
    const exists = this.roster.fighters.some((fighter) => fighter.key === key);
    return this.#present(key === 'stash' && !exists ? this.stash() : this.anyFighter(key));
  }

  held(key: string): HeldAssignment {
    const held = this.#anyHeld(key);
    this.#changeable(held.holder);
    return held;
  }

  /** Equipment that can change hands: it is at hand, and hangs from nothing. */
  loose(key: string): HeldAssignment {
    this.held(key);
    return this.removable(key);
  }

  /** The same, or what a sold fighter took along, since that may have brought one who stayed. */
  removable(key: string): HeldAssignment {
    const held = this.#anyHeld(key);
    const { holder, assignment } = held;
    if (holder.archived || holder.state === 'captured') this.#present(holder);
    if (assignment.linkedParent !== null) {
      const parent = this.nameOf(this.#anyHeld(assignment.linkedParent).assignment);
      throw new Conflict(`${this.nameOf(assignment)} comes with ${parent}, and follows it.`);
    }
    return held;
  }

  stash(): FighterNode {
    const existing = this.roster.fighters.find(({ isStash }) => isStash);
    if (existing) return existing;
    const types = this.book.fighterTypes.where('isStash', true).filter(isActive).sort(byKey);
    const type =
      types.find(({ house }) => house === this.roster.house) ?? types.find(({ house }) => !house);
    return this.addFighter({ name: 'Stash', fighterType: type?.key ?? null, isStash: true });
  }

  addFighter(given: Given<FighterNode, 'name' | 'fighterType'>): FighterNode {
    const { fighters } = this.roster;
    if (fighters.length >= MAX_FIGHTERS) {
      throw new Conflict(`A roster can have at most ${MAX_FIGHTERS} fighters.`);
    }
    const reserved = given.isStash ? [] : [{ key: 'stash' }];
    const taken = [...fighters, ...this.#original.fighters, ...reserved];
    const key = this.#freeKey(given.key, given.name, taken);
    const fighter = newFighter({ ...given, id: null, key, position: nextPosition(fighters) });
    fighters.push(fighter);
    return fighter;
  }

  addAssignment(holder: FighterNode, given: Given<AssignmentNode, 'equipment'>): AssignmentNode {
    const all = this.allHeld.map(({ assignment }) => assignment);
    if (all.length >= MAX_ASSIGNMENTS) {
      throw new Conflict(`A roster can hold at most ${MAX_ASSIGNMENTS} pieces of equipment.`);
    }
    const taken = [...all, ...this.#original.fighters.flatMap(({ assignments }) => assignments)];
    const key = this.#freeKey(given.key, `${holder.key} ${given.equipment}`, taken);
    const assignment = newAssignment({ ...given, key });
    this.place(holder, assignment);
    return assignment;
  }

  /** Puts an assignment at the end of a fighter's equipment. */
  place(holder: FighterNode, assignment: AssignmentNode): void {
    assignment.position = nextPosition(holder.assignments);
    holder.assignments.push(assignment);
  }

  /** An item's price as the tree now stands. */
  lineOf({ holder, assignment }: HeldAssignment): Line {
    const { lines } = priceFighter(this.book, this.roster, holder);
    return lines.find(({ kind, key }) => kind === 'assignment' && key === assignment.key) as Line;
  }

  nameOf({ equipment }: Pick<AssignmentNode, 'equipment'>): string {
    return titleOf(this.book, { section: 'equipment', key: equipment });
  }

  /** Sets some of the added fields of the roster or of a fighter, and names those that changed. */
  setFields(node: RosterTree | FighterNode, given: AddedValues): string[] {
    if (Object.keys(given).length === 0) return [];
    const owner = 'fighters' in node ? 'rosters' : 'fighters';
    const added = addedFields(this.book.sections, owner);
    const parsed = parseInput(z.strictObject(inputShape(added)), given);
    const { values } = splitInput(added, followMerges(this.book, added, parsed));
    const known = referencesIn(added, node.fields).map(rowIdText);
    for (const { path, ...id } of referencesIn(added, values)) {
      this.requireRow(id, path);
      if (!known.includes(rowIdText(id))) this.requireActive(id, path);
    }
    const before = node.fields;
    node.fields = withoutDefaults(added, { ...before, ...values });
    return Object.entries(added).flatMap(([name, { label }]) =>
      sameData(before[name], node.fields[name]) ? [] : label.toLowerCase(),
    );
  }

  requireRow(id: RowId, path: string): void {
    if (!rowOf(this.book, id)) throw InvalidInput.at(path, noSuchRow(this.book, id));
  }

  /** Refuses content that can no longer be taken. */
  requireActive(id: RowId, path: string): void {
    if (rowOf(this.book, id)?.status !== 'retired') return;
    throw InvalidInput.at(
      path,
      `${titleOf(this.book, id)} is retired, and can no longer be taken.`,
    );
  }

  #anyHeld(key: string): HeldAssignment {
    const held = this.allHeld.find(({ assignment }) => assignment.key === key);
    if (!held) throw new NotFound(`${this.roster.name} has no assignment "${key}".`);
    return held;
  }

  /** A key that this operation has freed is still taken, or the new thing would pass for the old. */
  #freeKey(wanted: string | undefined, name: string, others: readonly { key: string }[]): string {
    const taken = new Set(others.map(({ key }) => key));
    if (wanted === undefined) return keyFor(name, (key) => taken.has(key));
    if (taken.has(wanted)) throw InvalidInput.at('key', 'This key is taken in this roster.');
    return wanted;
  }

  #notStash(fighter: FighterNode): FighterNode {
    if (fighter.isStash) throw new Conflict('The stash only holds equipment.');
    return fighter;
  }

  #changeable(fighter: FighterNode): FighterNode {
    if (fighter.archived) throw new Conflict(`${fighter.name} is archived: restore them first.`);
    if (fighter.state === 'sold') throw new Conflict(`${fighter.name} has been sold.`);
    return fighter;
  }

  #present(fighter: FighterNode): FighterNode {
    const { name, state } = this.#changeable(fighter);
    if (state === 'dead' || state === 'captured') throw new Conflict(`${name} is ${state}.`);
    return fighter;
  }
}
