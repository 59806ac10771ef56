import type { Source, SourceColumn, SourceRow } from '../sheets/batch.js';
import type { PreviewRow } from '../views.js';
import type { Account } from './account.js';
import type { CellFate } from './fates.js';

const CHOSEN: CellFate = {
  is: 'left out',
  what: 'A row',
  reason: 'It is left out, as chosen.',
  warns: false,
};

/** Keeps which cells one attempt at a row has used, and enters that in the account when it ends. */
export class RowAccount {
  #used: string[] = [];

  constructor(
    readonly account: Account,
    readonly source: Source,
    readonly row: SourceRow,
  ) {}

  /** With `text`, it counts only if that is the cell's, and not a value that a reader made up. */
  use(role: string, text = this.row.cells[role]): void {
    if (text === this.row.cells[role]) this.#used.push(role);
  }

  /** A cell can be read in several attempts. What one has used, or failed on, stays so. */
  succeed(): void {
    this.#mark(({ role, used, unused }, before) => {
      if (before.is !== 'left out') return before;
      return this.#used.includes(role) ? used : unused;
    });
    this.#used = [];
  }

  fail({ outcome, reason = '' }: PreviewRow): void {
    const fate: CellFate = outcome === 'left out' ? CHOSEN : { is: 'problem', reason };
    this.#mark(() => fate);
  }

  #mark(fateOf: (column: SourceColumn, before: CellFate) => CellFate): void {
    const { account, source, row } = this;
    if (!source.sheet || !row.origin) return;
    const { grid, columns } = source.sheet;
    const { number, offset = 0, cells } = row.origin;
    for (const column of columns) {
      const at = offset + column.at;
      if (cells[column.at])
        account.mark(grid, number, at, fateOf(column, account.fateOf(grid, number, at)));
    }
  }
}
