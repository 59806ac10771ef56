import { isDeepStrictEqual } from 'node:util';
import type { Problem } from '../../../server/index.js';
import { rowIdText, rowOf } from '../../content/index.js';
import type {
  ContentRow,
  ContentWrite,
  RowId,
  Rulebook,
  SectionName,
} from '../../content/index.js';
import { Account } from '../account/account.js';
import { RowAccount } from '../account/row-account.js';
import { ChoicesBySubject, type Choices } from '../choices.js';
import type { SheetKind, Source, SourceRow } from '../sheets/batch.js';
import { cleanName } from '../sheets/names.js';
import type { CategoryView, ImportQuestion, PreviewRow } from '../views.js';
import { Guesses } from './guesses.js';
import { ListedItems } from './listed-items.js';
import { NameIndex } from './name-index.js';
import { LeftOut, Questions, requireOption, RowProblem, type Guess } from './questions.js';

export interface StagedWrite extends ContentWrite {
  readonly path: string;
  readonly from: RowAccount;
  /** The fields that the source gave, which no later row may contradict. */
  readonly stated: Readonly<Record<string, unknown>>;
}

/** Whatever a sheet refers to is read before it. Fighter types bring their default equipment. */
const FIRST: SheetKind[] = [
  'houses',
  'equipmentCategories',
  'equipment',
  'weaponProfiles',
  'accessories',
];

function titleOf({ cells }: SourceRow): string {
  const { fighterType, name, equipment, weaponProfile, accessory, upgrade, key } = cells;
  const words = [fighterType, equipment, name, weaponProfile, accessory, upgrade].filter(Boolean);
  return (words.map((word = '') => cleanName(word)).join(': ') || (key ?? '')).slice(0, 200);
}

/** One pass over some sheets. It collects the writes, warnings and questions, and stores nothing. */
export class ImportSession {
  readonly account = new Account();
  readonly names: NameIndex;
  readonly questions: Questions;
  readonly categoryPicks: ChoicesBySubject;
  readonly categories = new Map<string, CategoryView>();
  readonly writes = new Map<string, StagedWrite>();
  readonly failures: PreviewRow[] = [];
  readonly warnings: Problem[] = [];
  /** The order in which sheets are read. */
  readonly order: readonly SheetKind[];
  /** What is left to do once every sheet has been read. */
  readonly postponed: (() => void)[] = [];
  readonly guesses: Guesses;
  /** Filled once the files have been read, before any row is matched. */
  readonly listed: ListedItems;
  #reading = new RowAccount(this.account, { headers: {} }, { place: '', cells: {} });
  #toFinish: { id: RowId; finish: () => unknown }[] = [];
  #pending: StagedWrite[] = [];

  constructor(
    readonly book: Rulebook,
    readonly choices: Choices,
  ) {
    this.order = [...new Set<SheetKind>([...FIRST, ...book.sections.names, 'priceMatrix'])];
    this.names = new NameIndex(book);
    this.questions = new Questions(choices);
    this.guesses = new Guesses(this.questions);
    this.listed = new ListedItems(book);
    this.categoryPicks = new ChoicesBySubject('category', choices.category);
  }

  warn(path: string, message: string): void {
    this.warnings.push({ path, message });
  }

  /** A warning about the row being read. */
  note(message: string): void {
    this.warn(this.place, message);
  }

  /**
   * The answer, or else what is assumed. The row being read then rests on a guess, and `stage` asks
   * before it lets that row change a price.
   */
  guess(guess: Guess): string {
    return this.guesses.make(guess, this.place);
  }

  /** Says that the cell with this role was read. Any other cell of the row is reported. */
  use(role: string, text?: string): void {
    this.#reading.use(role, text);
  }

  get place(): string {
    return this.#reading.row.place;
  }

  /** Reads a row, or a part of one, all or nothing. */
  attempt<Result>(batch: Source, row: SourceRow, read: () => Result) {
    const warningsBefore = this.warnings.length;
    if (row.place !== this.place || row.origin !== this.#reading.row.origin)
      this.questions.nextRow();
    this.#reading = new RowAccount(this.account, batch, row);
    this.#pending = [];
    this.guesses.ofRow = [];
    this.#toFinish = [];
    try {
      if (row.fault) throw new RowProblem(row.fault);
      for (const doubt of row.doubts ?? []) this.#restOn(doubt);
      const result = read();
      this.#reading.succeed();
      this.names.settle(true);
      for (const write of this.#pending) this.writes.set(rowIdText(write), write);
      for (const { id, finish } of this.#toFinish) {
        this.postponed.push(() => {
          if (!this.attempt(batch, row, finish)) this.writes.delete(rowIdText(id));
        });
      }
      return result;
    } catch (error) {
      if (!(error instanceof RowProblem)) throw error;
      this.names.settle(false);
      this.warnings.length = warningsBefore;
      const column = batch.headers[error.role ?? ''];
      const failure: PreviewRow = {
        outcome: error instanceof LeftOut ? 'left out' : 'problem',
        place: column ? `${row.place}, ${column}` : row.place,
        title: titleOf(row),
        reason: error.message,
      };
      this.failures.push(failure);
      this.#reading.fail(failure);
      return undefined;
    }
  }

  /** Completes the row being read after all others. If that fails, the row is not imported. */
  finishLater(id: RowId, finish: () => ContentRow): void {
    this.#toFinish.push({ id, finish });
  }

  /** Plans to store this row. Null plans to delete it. */
  stage(section: SectionName, key: string, row: ContentRow | null, stated: StagedWrite['stated']) {
    this.guesses.guardPrices(this.book.sections.get(section), this.names.row(section, key), row);
    const earlier = this.writes.get(rowIdText({ section, key }));
    if (earlier) this.#checkAgainst(earlier, row, stated);
    this.names.set(section, key, row);
    this.#pending.push({
      section,
      key,
      row,
      from: this.#reading,
      base: rowOf(this.book, { section, key }),
      path: earlier?.path ?? this.place,
      stated: { ...earlier?.stated, ...stated },
    });
  }

  #restOn(doubt: ImportQuestion): void {
    const { assumed, options } = doubt;
    const answer =
      assumed === undefined ? this.questions.ask(doubt) : this.guess({ ...doubt, assumed });
    if (!doubt.section) requireOption(options, answer);
  }

  #checkAgainst(earlier: StagedWrite, row: ContentRow | null, stated: StagedWrite['stated']) {
    const same = `This is the same row as ${earlier.path}`;
    if (!row !== !earlier.row) throw new RowProblem(`${same}, and only one takes it off the list.`);
    for (const [role, value] of Object.entries(stated)) {
      if (!(role in earlier.stated) || isDeepStrictEqual(earlier.stated[role], value)) continue;
      const label = this.book.sections.get(earlier.section).fields[role]?.label.toLowerCase();
      throw new RowProblem(`${same}, with a different ${label}.`, role);
    }
    const saysMore = Object.keys(stated).some((role) => !(role in earlier.stated));
    const isPriced = 'cost' in stated || 'baseCost' in stated;
    if (isPriced && !saysMore) this.note(`${same}, so it counts once.`);
  }
}
