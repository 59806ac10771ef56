import type { Grid } from '../files/document.js';
import type { CellFate, Omission, Unused } from './fates.js';

/** Something that a reader of another format than sheets does not import. */
export interface Skipped extends Pick<Omission, 'place' | 'what' | 'reason' | 'examples'> {
  count?: number;
  warns?: boolean;
}

/** What an import did with each part of its files. `checkAccount` reports on it. */
export class Account {
  /** By column and then by row, which takes the fewest arrays. */
  readonly #fates = new Map<Grid, CellFate[][]>();
  readonly #unread: Unused[] = [];
  readonly #skipped = new Map<string, Omission>();

  /** `row` is the row's number, and `column` counts from 0. */
  mark(grid: Grid, row: number, column: number, fate: CellFate): void {
    const columns = this.#fates.get(grid) ?? [];
    this.#fates.set(grid, columns);
    (columns[column] ??= [])[row] = fate;
  }

  /** A cell that nothing has marked was left out, so no reader can drop one by forgetting it. */
  fateOf(grid: Grid, row: number, column: number): CellFate {
    return (
      this.#fates.get(grid)?.[column]?.[row] ??
      (this.#unread[column] ??= {
        is: 'left out',
        what: `Column ${column + 1}`,
        reason: 'Nothing was read from it in these rows.',
      })
    );
  }

  /** Things with the same `what` and `reason` are counted together, at the place of the first. */
  leaveOut({ place, what, reason, examples, count = 1, warns = false }: Skipped): void {
    const id = `${what}\n${reason}`;
    const omission = this.#skipped.get(id) ?? { place, what, reason, count: 0, warns };
    omission.count += count;
    omission.warns ||= warns;
    if (examples) omission.examples = [...(omission.examples ?? []), ...examples];
    this.#skipped.set(id, omission);
  }

  get skipped(): Omission[] {
    return [...this.#skipped.values()];
  }
}
