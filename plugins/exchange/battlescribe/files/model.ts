/** What is kept of a BattleScribe file. It is plain data, so that it can come from another process. */
export interface DataFile {
  /** The file's name, for saying where something is. */
  path: string;
  kind: 'system' | 'catalogue' | 'library';
  id: string;
  name: string;
  revision: number;
  /** A game system's own id. */
  systemId: string;
  costTypes: Named[];
  profileTypes: Named[];
  publications: Named[];
  categories: (Named & Constrained)[];
  forces: Force[];
  links: (Named & { importsRoots: boolean })[];
  /** What a player can add to a force. */
  roots: Entry[];
  /** What is there only to be linked to. */
  shared: Entry[];
  info: Info[];
}

export interface Named {
  id: string;
  name: string;
}

export interface Constrained {
  constraints: Constraint[];
  modifiers: Modifier[];
}

export interface Force extends Named, Constrained {
  hidden: boolean;
  categories: CategoryLink[];
}

export interface CategoryLink extends Constrained {
  targetId: string;
  primary: boolean;
}

/** The book and page that something is printed on. */
export interface Cited {
  /** A title up to format 2.01, and later the id of a publication. */
  book?: string;
  page?: string;
}

/** A selection entry, a group of them, or a link to either. */
export interface Entry extends Named, Constrained, Cited {
  type: 'unit' | 'model' | 'upgrade' | 'group' | 'link';
  targetId?: string;
  /** The child that a group starts with. */
  defaultId?: string;
  hidden: boolean;
  /** Whether a catalogue that imports this one's root entries gets it. */
  exported: boolean;
  /** A value that is not a number is null. */
  costs: (Named & { value: number | null })[];
  categories: CategoryLink[];
  info: Info[];
  children: Entry[];
}

/** A profile, a rule, a group of them, or a link to any of the three. */
export interface Info extends Named, Cited {
  type: 'profile' | 'rule' | 'group' | 'link';
  targetId?: string;
  hidden: boolean;
  modifiers: Modifier[];
  profileType?: Named;
  characteristics: (Named & { value: string })[];
  text: string;
  children: Info[];
}

/** Asks how many of `childId` there are within `scope`, or what they cost. */
export interface Query {
  field: string;
  scope: string;
  childId: string;
  value: number;
  percent: boolean;
  /** Whether it looks below the scope's own children. */
  deep: boolean;
}

export interface Constraint extends Query {
  id: string;
  type: string;
}

export interface Comparison extends Query {
  type: string;
}

export interface ConditionGroup {
  type: string;
  conditions: Condition[];
}

export type Condition = Comparison | ConditionGroup;

export interface Repeat extends Query {
  repeats: number;
  roundUp: boolean;
}

/** It has the conditions and repeats of the groups that it stood in, too. */
export interface Modifier {
  type: string;
  field: string;
  value: string;
  /** Whether it changes other selections than the one that it is written on. */
  remote: boolean;
  conditions: Condition[];
  repeats: Repeat[];
}
