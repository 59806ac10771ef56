import type { Rulebook, SectionInput } from '../../content/index.js';
import type { AssignmentNode, FighterNode, RosterNode } from '../tree.js';

declare module '../../../server/plugin.js' {
  interface Plugin {
    /** Pure functions that find what is amiss with a roster. */
    readonly checks?: readonly RosterCheck[];
  }
}

// A check is given only this much of a roster. Loading more would slow a release's impact.

export type AssignmentToCheck = Readonly<
  Pick<
    AssignmentNode,
    | 'key'
    | 'equipment'
    | 'weaponProfiles'
    | 'accessories'
    | 'upgrades'
    | 'fromDefault'
    | 'linkedParent'
    | 'buyers'
  >
>;

export interface FighterToCheck extends Readonly<
  Pick<
    FighterNode,
    | 'key'
    | 'name'
    | 'fighterType'
    | 'legacyFighterType'
    | 'categoryOverride'
    | 'isStash'
    | 'archived'
    | 'state'
    | 'broughtBy'
    | 'disabledDefaults'
    | 'fields'
  >
> {
  readonly assignments: readonly AssignmentToCheck[];
}

export interface RosterToCheck extends Readonly<
  Pick<RosterNode, 'key' | 'name' | 'house' | 'attributeValues' | 'state' | 'fields'>
> {
  readonly fighters: readonly FighterToCheck[];
}

/** What notes are counted under, in a release's impact. */
export interface NoteRule {
  /** Unique within its check. */
  readonly key: string;
  /** Such as "At most two Champions". */
  readonly name: string;
  /** A breach makes a roster illegal. Any other note is only worth knowing. */
  readonly isBreach: boolean;
}

/** One thing that a check found. */
export interface Finding {
  readonly rule: NoteRule;
  /** What is amiss, as a sentence. */
  readonly message: string;
  /** The key of the fighter that it is about. */
  readonly fighter?: string;
  /** Tells it from the rule's other findings for as long as it stands. The default is `fighter`. */
  readonly subject?: string;
  /** How far off it is, so that making it worse can be told from leaving it alone. The default is 1. */
  readonly by?: number;
}

export interface RosterCheck {
  readonly name: string;
  /** Each from `reading`. A release's impact checks the rosters within reach of its changes. */
  readonly reads: readonly SectionInput[];
  /** Runs twice for each operation. It must depend on its arguments alone, and change neither. */
  find(this: void, book: Rulebook, roster: RosterToCheck): readonly Finding[];
}
