/** What the content screens are told. The browser imports this, so it holds types only. */
import type { Choice } from '../../../admin/views.js';
import type { Problem } from '../../../server/index.js';
import type { Holders } from '../hooks.js';
import type { Field, FieldKind, SectionName } from '../sections/index.js';
import type { TableUsage } from '../table-references.js';

/** A row as a form holds it, valid or not. */
export type RowValues = Record<string, unknown>;

export interface FieldView {
  name: string;
  kind: FieldKind;
  label: string;
  help?: string;
  required: boolean;
  /** It can be without a value. */
  nullable: boolean;
  /** It is a part of the row's key. */
  identifies?: boolean;
  target?: SectionName;
  /** Its value in an untouched form. */
  blank: unknown;
  askedWhen?: Field['askedWhen'];
  /** A choice's values. For categories, traits and stats, those that the rulebook uses so far. */
  choices: Choice[];
}

export interface SectionView {
  section: SectionName;
  /** It can say a row back as a sentence. */
  hasWords: boolean;
  fields: FieldView[];
  /** Asked of a new row besides its own fields, and saved with it. */
  whenNew: FieldView[];
  /** The values of an untouched form. */
  blank: RowValues;
}

/** A record's `params`: the row itself, and what its pages show besides. */
export interface RowParams extends RowValues {
  key: string;
  status: string;
  /** Each field that has a value, as a curator would say it. */
  words: Record<string, string>;
  /** The whole row as a sentence, if its section has one. */
  inWords?: string;
  warnings: Problem[];
}

/** `base` is the row as the form first saw it. Null `base` creates, and null `row` deletes. */
export interface FormSave {
  row: RowValues | null;
  base: RowValues | null;
}

/** Some rows of one section. */
export interface RowGroup {
  section: SectionName;
  label: string;
  count: number;
  /** The first few. */
  rows: { key: string; title: string }[];
  /** The filter that lists them all, if there is one. */
  field?: string;
}

export interface UsageView extends Holders {
  tables: TableUsage[];
  groups: RowGroup[];
}

export interface DeletionView {
  /** The rows that would be deleted with it. */
  own: RowGroup[];
  /** Whatever else uses it or them. */
  usage: UsageView;
}

export interface Namesake {
  key: string;
  title: string;
  hint: string;
}
