import type { Rulebook, SectionInput } from '../../content/index.js';
import type { AssignmentNode, FighterNode, RosterNode } from '../tree.js';

declare module '../../../server/plugin.js' {
  interface Plugin {
    /** Pure functions that find what is amiss with a roster. */
    readonly checks?: readonly RosterCheck[];
  }
}

/** What a check is given of each part of a roster. Loading more would slow a release's impact. */
export const CHECKED = {
  rosters: ['key', 'name', 'house', 'attributeValues', 'state', 'fields'],
  fighters: [
    'key',
    'name',
    'fighterType',
    'legacyFighterType',
    'categoryOverride',
    'isStash',
    'archived',
    'state',
    'broughtBy',
    'disabledDefaults',
    'fields',
  ],
  assignments: [
    'key',
    'equipment',
    'weaponProfiles',
    'accessories',
    'upgrades',
    'fromDefault',
    'linkedParent',
    'buyers',
  ],
} as const;

type Checked<Node, Fields extends readonly (keyof Node)[]> = Readonly<Pick<Node, Fields[number]>>;

export type AssignmentToCheck = Checked<AssignmentNode, typeof CHECKED.assignments>;

export interface FighterToCheck extends Checked<FighterNode, typeof CHECKED.fighters> {
  readonly assignments: readonly AssignmentToCheck[];
}

export interface RosterToCheck extends Checked<RosterNode, typeof CHECKED.rosters> {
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
