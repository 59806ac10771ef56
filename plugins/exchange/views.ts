import type { Problem } from '../../server/index.js';
import type { FieldChange, SectionName } from '../content/index.js';

export interface Option {
  value: string;
  label: string;
}

/** Something that an import will not guess. It is settled by the choice `answer`, `ID=VALUE`. */
export interface ImportQuestion {
  id: string;
  text: string;
  options: Option[];
  /** What holds without an answer. Without it, the rows concerned are problems. */
  assumed?: string;
  /** How many rows it concerns, where that is known. */
  rows?: number;
  /** The likeliest answer. It holds only if the user accepts it. */
  suggested?: string;
  /** Any row of this section is an answer too, as its name or as `[key]`. */
  section?: SectionName;
  /** Several rows may be named, with commas between. */
  many?: boolean;
  /** Any whole number is an answer too. */
  numeric?: boolean;
  answer?: string;
}

/** Whether it waits for the user. One that is assumed, with nothing to suggest, is only a guess. */
export const isOpen = ({ answer, assumed, suggested }: ImportQuestion) =>
  answer === undefined && (assumed === undefined || suggested !== undefined);

export interface SheetView {
  name: string;
  kind: string;
  kinds: Option[];
  rows: number;
  roles: Option[];
  columns: { header: string; role: string; example?: string }[];
}

/** A category as the sheet writes it, and the name of the one that it was taken for. */
export interface CategoryView {
  text: string;
  name: string;
  is: 'known' | 'new' | 'accessories';
}

export const OUTCOMES = ['problem', 'new', 'changed', 'removed', 'unchanged', 'left out'] as const;

export type RowOutcome = (typeof OUTCOMES)[number];

/** What becomes of one row. */
export interface PreviewRow {
  outcome: RowOutcome;
  /** The sheet and the row, and for a problem the column. */
  place: string;
  title: string;
  /** "Weapon profile" */
  what?: string;
  changes?: FieldChange[];
  reason?: string;
}

export interface ImportPreview {
  sheets: SheetView[];
  categories: CategoryView[];
  questions: ImportQuestion[];
  counts: Record<RowOutcome, number>;
  lines: PreviewRow[];
  warnings: Problem[];
  /** How many rosters the files hold. */
  rosters: number;
  /** Whether it can be imported as it stands. */
  ready: boolean;
  /** Whether it has problems, all of them in rows that can be left out. */
  canSkip: boolean;
}

export interface ImportProgress {
  step: string;
  done?: number;
  total?: number;
}
