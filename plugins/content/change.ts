import {
  flatMapInSteps,
  IN_PLAIN_WORDS,
  InvalidInput,
  paced,
  problemsOf,
  type Problem,
} from '../../server/index.js';
import { withInactiveOf, withoutInactive } from './added-fields.js';
import { mergedInto } from './merges.js';
import type { RowState, Rulebook } from './rulebook.js';
import type {
  ContentRow,
  Reach,
  RowId,
  Section,
  SectionName,
  Statement,
} from './sections/index.js';

/** A request to store or delete one row. It replaces the whole row. */
export interface ContentWrite extends RowState {
  /** The row as the writer last saw it, null if new. The write is refused if it has changed since. */
  readonly base?: ContentRow | null;
  /** Where its problems are reported, such as `content.equipment[3]`. Empty for a form. */
  readonly path?: string;
}

/** A write that changes its row. `before` is null for a create, and `after` for a delete. */
export interface ContentChange extends RowId {
  readonly before: ContentRow | null;
  readonly after: ContentRow | null;
}

/** Changes, with the rulebook on each side of them. */
export interface ChangeSet {
  readonly before: Rulebook;
  readonly after: Rulebook;
  readonly changes: readonly ContentChange[];
}

/** Reads a row as a bundle gives it. What is wrong with it is added to `problems`. */
export function readWrite(
  { name, schema }: Section,
  input: unknown,
  path: string,
  problems: Problem[],
): (ContentWrite & { row: ContentRow }) | undefined {
  const { data: row, error } = schema.safeParse(withoutInactive(input), IN_PLAIN_WORDS);
  if (row) return { section: name, key: row.key, row, path };
  problems.push(...problemsOf(error, path));
  return undefined;
}

/** The write that stores a row, with its defaults filled in. Throws `InvalidInput`. */
export function requireWrite(section: Section, input: unknown, path = '') {
  const problems: Problem[] = [];
  const write = readWrite(section, input, path, problems);
  if (!write) throw new InvalidInput(problems);
  return write;
}

export function remove(section: SectionName, key: string): ContentWrite {
  return { section, key, row: null };
}

/** The writes that put a row in the place of `base`. A row whose key changes becomes another row. */
export function replacing(base: ContentRow | null, write: ContentWrite): ContentWrite[] {
  if (!base || base.key === write.key) return [{ ...write, base }];
  return [
    { ...remove(write.section, base.key), base },
    { ...write, row: write.row && withInactiveOf(write.row, base), base: null },
  ];
}

type Statements = (book: Rulebook, section: SectionName, row: ContentRow) => Statement[];

const aboutPrices: Statements = (book, section, row) => [
  ...(book.sections.get(section).prices?.(row, book) ?? []),
  ...book.priceRules.statementsOf(book, section, row),
];

/** The holders of a merged row are moved to its survivor, which bears on all else about them. */
const aboutMerging: Statements = (_book, section, row) => {
  const says = mergedInto(row);
  return says ? [{ reach: { lines: 'rosters that hold', section, key: row.key }, says }] : [];
};

/** No roster holds equipment or a profile that is only now being added. */
function mayBeHeld(book: Rulebook, reach: Reach): boolean {
  if ('weaponProfile' in reach && reach.weaponProfile)
    return book.weaponProfiles.get(reach.weaponProfile) !== undefined;
  return !('equipment' in reach) || book.equipment.get(reach.equipment) !== undefined;
}

/**
 * The lines of rosters whose price these changes can move, by the old rows and the new alike. With
 * other `statements`, the lines that those bear on.
 */
export function reachOf(
  { before, after, changes }: ChangeSet,
  statements = aboutPrices,
): Promise<Reach[]> {
  function said(book: Rulebook, section: SectionName, row: ContentRow | null) {
    const all = row ? [...statements(book, section, row), ...aboutMerging(book, section, row)] : [];
    const held = all.filter(({ reach }) => mayBeHeld(before, reach));
    return new Map(held.map((statement) => [JSON.stringify(statement), statement.reach]));
  }
  function reachesOf(change: ContentChange) {
    const old = said(before, change.section, change.before);
    const fresh = said(after, change.section, change.after);
    return [...old, ...fresh]
      .filter(([statement]) => old.has(statement) !== fresh.has(statement))
      .map(([, reach]) => reach);
  }
  return paced(flatMapInSteps(changes, reachesOf));
}
