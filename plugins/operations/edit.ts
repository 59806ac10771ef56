import { Conflict, InvalidInput, keyFor, NotFound } from '../../server/index.js';
import type { Hook, Problem, Work } from '../../server/index.js';
import { rowOf, titleOf, type RowId, type Rulebook } from '../content/index.js';
import { byKey, priceFighter, type Line } from '../pricing/index.js';
import { MAX_ASSIGNMENTS, MAX_FIGHTERS, newAssignment, newFighter } from '../rosters/index.js';
import type { AssignmentNode, FighterNode, RosterTree } from '../rosters/index.js';
import { Purse, type Quote } from './purse.js';

/** An assignment, and the fighter that holds it. */
export interface Held {
  holder: FighterNode;
  assignment: AssignmentNode;
}

type Given<Node, Required extends keyof Node> = Pick<Node, Required> & Partial<Node>;

const nextPosition = (siblings: readonly { position: number }[]) =>
  (siblings.at(-1)?.position ?? -1) + 1;

export function refuseProblems(problems: readonly Problem[]): void {
  if (problems.length > 0) throw new InvalidInput(problems);
}

/**
 * One operation's working copy of a roster. An operation changes the tree through this, and leaves
 * the stored ratings alone: the mechanism around it prices, propagates, saves and records.
 */
export class Edit {
  readonly purse: Purse;

  constructor(
    readonly work: Work,
    readonly book: Rulebook,
    readonly roster: RosterTree,
    quote: Hook<Quote>,
  ) {
    this.purse = new Purse(work, roster, quote);
  }

  get allHeld(): Held[] {
    return this.roster.fighters.flatMap((holder) =>
      holder.assignments.map((assignment) => ({ holder, assignment })),
    );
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

  held(key: string): Held {
    const held = this.allHeld.find(({ assignment }) => assignment.key === key);
    if (!held) throw new NotFound(`${this.roster.name} has no assignment "${key}".`);
    this.#changeable(held.holder);
    return held;
  }

  /** Equipment that can leave its holder: it is at hand, and hangs from nothing. */
  loose(key: string): Held {
    const held = this.held(key);
    const { holder, assignment } = held;
    if (holder.state === 'captured') this.#present(holder);
    if (assignment.linkedParent !== null) {
      const parent = this.nameOf(this.held(assignment.linkedParent).assignment);
      throw new Conflict(`${this.nameOf(assignment)} comes with ${parent}, and follows it.`);
    }
    return held;
  }

  stash(): FighterNode {
    const existing = this.roster.fighters.find(({ isStash }) => isStash);
    if (existing) return existing;
    const types = this.book.fighterTypes
      .where('isStash', true)
      .filter(({ status }) => status === 'active')
      .sort(byKey);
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
    const key = this.#freeKey(given.key, given.name, [...fighters, ...reserved]);
    const fighter = newFighter({ ...given, key, position: nextPosition(fighters), rating: 0 });
    fighters.push(fighter);
    return fighter;
  }

  addAssignment(holder: FighterNode, given: Given<AssignmentNode, 'equipment'>): AssignmentNode {
    const all = this.allHeld.map(({ assignment }) => assignment);
    if (all.length >= MAX_ASSIGNMENTS) {
      throw new Conflict(`A roster can hold at most ${MAX_ASSIGNMENTS} pieces of equipment.`);
    }
    const key = this.#freeKey(given.key, `${holder.key} ${given.equipment}`, all);
    const assignment = newAssignment({ ...given, key, rating: 0 });
    this.place(holder, assignment);
    return assignment;
  }

  /** Puts an assignment at the end of a fighter's equipment. */
  place(holder: FighterNode, assignment: AssignmentNode): void {
    assignment.position = nextPosition(holder.assignments);
    holder.assignments.push(assignment);
  }

  /** The fighter's price as the tree now stands. */
  priceOf(fighter: FighterNode): Line {
    return priceFighter(this.book, this.roster, fighter);
  }

  lineOf({ holder, assignment }: Held): Line {
    const { lines } = this.priceOf(holder);
    return lines.find(({ kind, key }) => kind === 'assignment' && key === assignment.key) as Line;
  }

  nameOf({ equipment }: Pick<AssignmentNode, 'equipment'>): string {
    return titleOf(this.book, { section: 'equipment', key: equipment });
  }

  /** Refuses content that can no longer be taken. */
  requireActive(id: RowId, path: string): void {
    if (rowOf(this.book, id)?.status !== 'retired') return;
    throw InvalidInput.at(
      path,
      `${titleOf(this.book, id)} is retired, and can no longer be taken.`,
    );
  }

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
