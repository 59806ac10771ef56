import type { SectionName } from '../../content/index.js';

/** What a sheet holds. */
export type SheetKind = SectionName | 'priceMatrix';

/** A row of a sheet or an entry of a YAML file, still as text. */
export interface SourceRow {
  /** "prices.csv, row 12" */
  readonly place: string;
  /** By role: a field of the section, or one of the extras in `columnsOf`. Absent is not blank. */
  readonly cells: Readonly<Partial<Record<string, string>>>;
  readonly stats?: readonly (readonly [name: string, cell: string])[];
  /** A matrix's cells. */
  readonly prices?: readonly (readonly [header: string, cell: string])[];
  /** The heading that it stands under. */
  readonly heading?: string;
  /** Why its cells cannot be trusted. */
  readonly fault?: string;
}

/** Rows of one kind from one place. Every format but the bundle comes down to these. */
export interface Batch {
  readonly kind: SheetKind;
  readonly place: string;
  /** What the source calls each role, for messages. */
  readonly headers: Readonly<Partial<Record<string, string>>>;
  readonly rows: readonly SourceRow[];
}
