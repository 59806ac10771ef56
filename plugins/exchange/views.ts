import type { Problem } from '../../server/index.js';
import type { FieldChange, SectionName } from '../content/index.js';
import type { CellFate, Omission } from './account/fates.js';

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

/** What is assumed, with nothing better to suggest, needs no answer. It is shown, to be corrected. */
export const isGuess = ({ assumed, suggested }: ImportQuestion) =>
  assumed !== undefined && suggested === undefined;

export const isOpen = (question: ImportQuestion) =>
  question.answer === undefined && !isGuess(question);

export interface ImportWarning extends Problem {
  /** It repeats something that the import lists in full elsewhere. */
  repeats?: 'question' | 'omission';
  /** Leads to the other open release that changes the same rows. */
  link?: { to: string; label: string };
}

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
  section?: SectionName;
  key?: string;
  /** "Weapon profile" */
  what?: string;
  changes?: FieldChange[];
  /** It changes or removes a stored price. */
  changesPrice?: boolean;
  reason?: string;
}

export interface ImportPreview {
  sheets: SheetView[];
  categories: CategoryView[];
  questions: ImportQuestion[];
  counts: Record<RowOutcome, number>;
  lines: PreviewRow[];
  /** How many of the changed and removed rows change or remove a price. */
  pricesChanged: number;
  warnings: ImportWarning[];
  omissions: Omission[];
  /** The names of the sheets that can be shown as they were read. */
  grids: string[];
  /** How many rosters the files hold. */
  rosters: number;
  /** Whether it can be imported as it stands. */
  ready: boolean;
  /** Whether it has problems, all of them in rows that can be left out. */
  canSkip: boolean;
}

/** A row of a sheet: its number, its cells, and for each that is filled an index into `fates`. */
export type MarkedRow = [number: number, cells: string[], fates: (number | null)[]];

/** A sheet, or of a very large one a part, with what each cell became. */
export interface MarkedSheet {
  fates: CellFate[];
  rows: MarkedRow[];
  /** The number of the first row that is not in this part. */
  next?: number;
}

export interface ImportProgress {
  step: string;
  done?: number;
  total?: number;
}
