/** What the server tells the browser. Both sides import this, so it holds plain data only. */
import type { NoticeMessage } from 'adminjs';
import type { Actor, Problem } from '../server/index.js';

export type Tone = 'neutral' | 'info' | 'success' | 'warning' | 'danger';
export type Place = 'list' | 'show' | 'filter' | 'edit';
export type PropertyType = 'text' | 'longText' | 'number' | 'boolean' | 'time' | 'json';
export type ActionType = 'resource' | 'record' | 'bulk';

export interface Choice {
  value: string;
  label: string;
  tone?: Tone;
  hint?: string;
  /** The heading that a picker lists it under. */
  group?: string;
}

export interface Sort {
  sortBy: string;
  direction: 'asc' | 'desc';
}

export interface ScreenView {
  /** Its name in `AdminJS.UserComponents`. */
  component: string;
  props?: object;
}

export interface PropertyView {
  name: string;
  label: string;
  in: readonly Place[];
  type: PropertyType;
  sortable: boolean;
  choices?: readonly Choice[];
  reference?: string;
  hint?: string;
  screen?: ScreenView;
  cellEditor?: ScreenView;
  /** The places where an AdminJS component draws it: a plugin's, or AdminJS's own for its type. */
  drawnByAdminJs?: readonly Place[];
}

export interface ActionView {
  name: string;
  type: ActionType;
  label: string;
  dialog: boolean;
  variant?: 'primary' | 'danger';
  screen: ScreenView;
  takesAllMatching?: boolean;
  /** It has an address but no button. */
  hidden?: boolean;
  /** Its button runs its handler at once. */
  immediate?: boolean;
  /** What to ask before it runs, as a message to translate. */
  guard?: string;
  /** The name of the AdminJS component that its screen shows. */
  component?: string;
}

/** Something to know about a change that was made, and where to read more. */
export interface Warning extends Problem {
  link?: { to: string; label: string };
}

/** The member `question` of a refusal that the user's choice can lift. */
export interface Question {
  title: string;
  text: string;
  options: QuestionOption[];
}

export interface QuestionOption {
  label: string;
  hint: string;
  /** Choosing sends this, and then the refused request again. */
  request: { method: 'POST' | 'PUT'; path: string; body: unknown };
}

/** What an action's handler answered, with the id of its record in the place of the record. */
export interface ActionAnswer {
  id?: string;
  notice?: NoticeMessage;
  /** Shown below the notice. */
  warnings?: readonly Warning[];
  redirectUrl?: string;
}

/** In the body of `edit` or `delete`: the record's values when the user opened it. */
export const BASE = '$base';

/** The further members of the 409 for a record that no longer has those values. */
export interface StaleRecord {
  current: Record<string, unknown>;
  theirChanges: { label: string; before: string | null; after: string | null }[];
}

export interface ResourceView {
  id: string;
  label: string;
  singular: string;
  description?: string;
  whenEmpty: string;
  searchable: boolean;
  sort: Sort;
  properties: PropertyView[];
  /** For the places that have an order of their own, the names of their properties. */
  order?: Partial<Record<Place, readonly string[]>>;
  actions: ActionView[];
  recordScreen?: ScreenView;
}

export interface RecordView<Params = Record<string, unknown>> {
  id: string;
  title: string;
  params: Params;
  /** The title of the record that each reference property names. */
  references: Record<string, string>;
  /** The record actions open to this user. */
  actions: string[];
  /** The bulk actions that it may be selected for. */
  bulkActions?: string[];
}

/** Counting stops here, so that a long table costs no more to list than a short one. */
export const COUNT_LIMIT = 10_000;

export interface ListView {
  records: RecordView[];
  total: number;
  /** There are more than `total`. */
  capped: boolean;
  page: number;
  perPage: number;
}

/** How many things wait for the user, by the address of the page or list that has them. */
export type Counts = Record<string, number>;

export interface NavigationEntry {
  label: string;
  to: string;
  /** The pages that share this entry, its own first. */
  tabs?: { label: string; tab: string; to: string }[];
}

/** The back office as one user may see it. */
export interface SessionView {
  user: Actor;
  csrfToken: string;
  /** The browser needs the resources in AdminJS's own format too. */
  hasAdminJsComponents: boolean;
  navigation: { group: string; entries: NavigationEntry[] }[];
  resources: ResourceView[];
  pages: { name: string; label: string; screen: ScreenView }[];
  slots: { slot: string; resources?: readonly string[]; screen: ScreenView }[];
}
