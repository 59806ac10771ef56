import { valueOf } from '../../content/index.js';
import type { Batch, SourceRow } from '../sheets/batch.js';
import { cleanName, partName } from '../sheets/names.js';
import { headingsFrom, type Heading } from '../sheets/table.js';
import { categoryFor } from './categories.js';
import { itemCells, splitFullName, type ItemCells } from './item-cells.js';
import { nameOf } from './name-index.js';
import { requireOption, RowProblem, type Guess } from './questions.js';
import { answeredRow, candidates, optionsFor, suggestions } from './references.js';
import type { ImportSession } from './session.js';
import { hasBarePrice, isVariant, lessItemPrice, variantMeaning } from './variants.js';

/** One stray space is no indentation. */
const MIN_INDENT = 2;

const NOT_IMPORTED = 'This belongs to the item above, which is not being imported as equipment.';

const INDENTED = [
  { value: 'part', label: 'It is a part of the row above' },
  { value: 'nothing', label: 'Nothing' },
];

/** A row that others may belong to. It has a key once it has been read as equipment. */
interface Branch {
  row: SourceRow;
  name: string;
  key?: string;
  /** What its match rests on, and so that of its parts. */
  guesses?: readonly Guess[];
}

/** What a row names, with `owner` for a part whose item it does not name, and the row to price it by. */
export type Placed = ItemCells & { owner?: string };

const isIndentedFrom = (row: SourceRow, { row: above }: Branch) =>
  (row.indent ?? 0) >= (above.indent ?? 0) + MIN_INDENT;

/** Follows a table down, and tells which item each part belongs to. None reaches over a heading. */
export class Outline {
  #under?: Heading;
  #item?: Branch;
  /** The parts since that item, each indented from the one before. */
  #parts: Branch[] = [];
  #last?: Branch;
  /** Whether a page has begun another table since the item. */
  #isInLaterTable = false;
  #meaningOfPlus?: () => string;

  constructor(
    readonly session: ImportSession,
    readonly batch: Batch,
    /** The role of the column of names. */
    readonly role: string,
  ) {}

  /** Reads a row as an attempt. If it fails, its parts get no owner. */
  attempt<Result>(row: SourceRow, read: (placed: Placed) => Result): Result | undefined {
    const { under, opensTable } = row.origin ?? {};
    if (under !== this.#under) [this.#item, this.#parts] = [undefined, []];
    this.#under = under;
    if (opensTable && this.batch.sheet?.grid.format === 'page') this.#isInLaterTable = true;
    const nameColumn = this.batch.sheet?.columns.find(({ role }) => role === this.role)?.at ?? 0;
    const isItem = ({ [nameColumn]: name }: string[]) => name && partName(name) === undefined;
    if (row.origin?.afterHidden?.some(isItem)) this.#begin(row, '');
    let isPlaced = false;
    const result = this.session.attempt(this.batch, row, () => {
      const named = itemCells(this.session, row, this.role);
      isPlaced = true;
      return read(this.#place(row, named));
    });
    if (!isPlaced) this.#begin(row, '');
    return result;
  }

  /** Says which equipment the row being read is, or names. */
  isEquipment(key: string): void {
    if (!this.#last) return;
    this.#last.key = key;
    this.#last.guesses = this.session.guesses.ofRow;
  }

  #begin(row: SourceRow, name: string): void {
    this.#item = this.#last = { row, name };
    this.#parts = [];
    this.#isInLaterTable = false;
  }

  #place(row: SourceRow, named: ItemCells): Placed {
    const { item, part, declared } = named;
    const isIndented =
      item && !part && !declared && !row.cells.key && this.#isIndentedPart(row, item);
    if (isIndented || (!part && this.#isPartOfHeading(item)))
      return this.#placePart(row, { ...named, item: '', part: item, isAccessory: false });
    if (!item && part) return this.#placePart(row, named);
    const placed = part || declared || row.cells.key ? named : splitFullName(this.session, named);
    this.#begin(row, placed.item);
    return placed;
  }

  /** Under a weapon's own heading, the name of one of its profiles needs no dash. */
  #isPartOfHeading(name: string): boolean {
    const { names } = this.session;
    const [headed] = name && this.#under ? names.named('equipment', this.#under.text) : [];
    if (!headed || (this.#item && this.#item.key !== headed.key)) return false;
    const isPart = names.owned('weaponProfiles', { equipment: headed.key }, name).length > 0;
    return isPart && names.named('equipment', name).length === 0;
  }

  #isIndentedPart(row: SourceRow, name: string): boolean {
    if (!this.#item || !isIndentedFrom(row, this.#item)) return false;
    const isKnown = (['equipment', 'accessories'] as const).some(
      (section) => this.session.names.named(section, name).length > 0,
    );
    return !isKnown && this.#indentMeansPart();
  }

  #indentMeansPart(): boolean {
    const { place } = this.batch;
    const text = `What does it mean that a row of “${place}” is indented?`;
    const answer = this.session.guess({
      id: `indent:${place}`,
      text,
      options: INDENTED,
      assumed: 'part',
    });
    return requireOption(INDENTED, answer) === 'part';
  }

  #placePart(row: SourceRow, named: ItemCells): Placed {
    const { names } = this.session;
    this.#parts = this.#parts.filter((branch) => isIndentedFrom(row, branch));
    const above = this.#parts.at(-1);
    this.#last = { row, name: named.part };
    this.#parts.push(this.#last);
    const within = above && this.#indentMeansPart() ? above : undefined;
    const meaning =
      isVariant(row.cells[this.role]) && hasBarePrice(row) ? this.#plusMeans() : 'extra';

    // A part cannot have parts, so one of a variant says in its name which variant it is for.
    const ofVariant = meaning === 'extra' ? within?.key : undefined;
    const owner = ofVariant ?? this.#owner();
    const part = within && !ofVariant ? `${named.part} (${within.name})` : named.part;
    const equipment = names.row('equipment', owner);
    if (!equipment) throw new RowProblem(NOT_IMPORTED);
    if (meaning === 'item') {
      const category = `[${String(valueOf(equipment, 'category'))}]`;
      const item = `${nameOf(equipment)} (${part})`;
      return {
        ...named,
        row,
        item,
        part: '',
        within: named.within ?? categoryFor(this.session, category),
      };
    }
    if (meaning === 'total') this.session.use('cost');
    return {
      ...named,
      row: meaning === 'total' ? lessItemPrice(row, this.#item?.row) : row,
      part,
      owner,
    };
  }

  #plusMeans(): string {
    return (this.#meaningOfPlus ??= variantMeaning(this.session, this.batch, this.role))();
  }

  #owner(): string {
    if (!this.#item) return this.#ownerByHeading();
    const { key, name, guesses = [] } = this.#item;
    if (!key) throw new RowProblem(NOT_IMPORTED);
    for (const guess of guesses) this.session.guess(guess);
    if (!this.#isInLaterTable) return key;
    const answer = this.session.guess({
      id: `parent:after ${cleanName(name)}`,
      text: `A table opens with parts, after “${cleanName(name)}”. Which item do they belong to?`,
      options: [{ value: `[${key}]`, label: cleanName(name) }],
      assumed: `[${key}]`,
      section: 'equipment',
    });
    return answeredRow(this.session, 'equipment', answer).key;
  }

  #ownerByHeading(): string {
    const { session } = this;
    const [heading, ...outer] = headingsFrom(this.#under);
    if (!heading) throw new RowProblem('This belongs to the item above, and there is none.');
    const named = candidates(session, 'equipment', heading.text);
    if (named.length === 1 && named[0]) return named[0].key;
    const likely = [
      ...named,
      ...outer.flatMap(({ text }) => candidates(session, 'equipment', text)),
      ...suggestions(session, 'equipment', heading.text, undefined, true),
    ];
    const answer = session.questions.ask({
      id: `parent:${heading.text}`,
      text: `The table under “${heading.text}” opens with parts. Which item do they belong to?`,
      options: optionsFor(session, 'equipment', [...new Set(likely)]),
      section: 'equipment',
    });
    return answeredRow(session, 'equipment', answer).key;
  }
}
