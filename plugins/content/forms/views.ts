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

export interface UsageView extends Holders {
  tables: TableUsage[];
  groups: {
    section: SectionName;
    label: string;
    count: number;
    /** The first few. */
    rows: { key: string; title: string }[];
    /** The filter that lists them all, if there is one. */
    field?: string;
  }[];
}
