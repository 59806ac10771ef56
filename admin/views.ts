/** What the server tells the browser. Both sides import this, so it holds plain data only. */
import type { Actor } from '../server/index.js';

export type Tone = 'neutral' | 'info' | 'success' | 'warning' | 'danger';
export type Place = 'list' | 'show' | 'filter' | 'edit';
export type PropertyType = 'text' | 'longText' | 'number' | 'boolean' | 'time' | 'json';
export type ActionType = 'resource' | 'record' | 'bulk';

export interface Choice {
  value: string;
  label: string;
  tone?: Tone;
  hint?: string;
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
}

export interface ActionView {
  name: string;
  type: ActionType;
  label: string;
  dialog: boolean;
  variant?: 'primary' | 'danger';
  screen: ScreenView;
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

/** The back office as one user may see it. */
export interface SessionView {
  user: Actor;
  csrfToken: string;
  navigation: { group: string; entries: { label: string; to: string }[] }[];
  resources: ResourceView[];
  pages: { name: string; label: string; screen: ScreenView }[];
  slots: { slot: string; resources?: readonly string[]; screen: ScreenView }[];
}
