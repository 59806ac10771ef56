import type { SectionName } from '../../content/index.js';
import type { CellFate } from '../account/fates.js';
import type { Grid } from '../files/document.js';
import type { ImportQuestion } from '../views.js';
import type { TableRow } from './table.js';

/** What a sheet holds. */
export type SheetKind = SectionName | 'priceMatrix';

/** What a blank cell says if it stands for the one above. */
export interface Ditto {
  readonly role: string;
  readonly text: string;
  readonly isLikely: boolean;
}

/** A sign that prices are somebody's, and not the catalogue's. */
export interface ListSign {
  /** What the list or its owner is called. */
  readonly name: string;
  readonly isSure: boolean;
}

/** A row of a sheet or an entry of a YAML file, still as text. */
export interface SourceRow {
  /** "prices.csv, row 12" */
  readonly place: string;
  /** By role: a field of the section, or one of the extras in `columnsOf`. Absent is not blank. */
  readonly cells: Readonly<Partial<Record<string, string>>>;
  readonly stats?: readonly (readonly [name: string, cell: string])[];
  /** A matrix's cells. */
  readonly prices?: readonly (readonly [header: string, cell: string])[];
  /** The heading that names its group. */
  readonly heading?: string;
  /** Why its cells cannot be trusted. */
  readonly fault?: string;
  /** The row of the sheet that it was read from. */
  readonly origin?: TableRow;
  /** How far its name is indented. */
  readonly indent?: number;
  readonly dittos?: readonly Ditto[];
  readonly listSign?: ListSign;
  /** What its reading rests on. One that has nothing `assumed` must be answered. */
  readonly doubts?: readonly ImportQuestion[];
}

/** A column that has a role, and what becomes of a cell of it that is used or is not. */
export interface SourceColumn {
  readonly at: number;
  readonly role: string;
  readonly header: string;
  readonly used: CellFate;
  readonly unused: CellFate;
}

/** Rows of one kind from one place. Every format but the bundle comes down to these. */
export interface Batch {
  readonly kind: SheetKind;
  readonly place: string;
  /** What the source calls each role, for messages. */
  readonly headers: Readonly<Partial<Record<string, string>>>;
  readonly rows: readonly SourceRow[];
  readonly sheet?: { readonly grid: Grid; readonly columns: readonly SourceColumn[] };
}

/** Where the cells of a row come from. */
export type Source = Pick<Batch, 'headers' | 'sheet'>;

/** One column by itself and under another role, for a cell that can fail without its row. */
export function columnAlone({ sheet }: Source, header: string | undefined, role: string): Source {
  const columns = (sheet?.columns ?? [])
    .filter((column) => column.header === header)
    .map((column) => ({ ...column, role }));
  return { headers: { [role]: header }, sheet: sheet && { ...sheet, columns } };
}
