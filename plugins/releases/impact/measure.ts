import { pacer, type Reader } from '../../../server/index.js';
import { overlay, rowIdText } from '../../content/index.js';
import type { ChangeSet, ContentChange, Rulebook } from '../../content/index.js';
import { causesOf, priceAcross, reachedBranches } from '../../facts/index.js';
import { priceRoster } from '../../pricing/index.js';
import { countedMoves, treeBatches, withMerges } from '../../rosters/index.js';
import type { Branches, RosterCheck, RosterTree, StoredTree } from '../../rosters/index.js';
import { legalityOf, LegalityTally, notesReachedBy, STALL_MS } from './legality.js';
import type { LegalityCounts, NotesReached } from './legality.js';
import type { Figures, Impact } from './schema.js';
import type { SettlementForecast } from './settlement.js';
import { biggest, summarise, type Shift } from './summary.js';

/** A stored roster, and what an import would put in its place. */
export interface Replacement {
  before: StoredTree;
  after: RosterTree;
}

export interface MeasureOptions {
  replacements?: readonly Replacement[];
  /** If the changes start from this, the live rulebook, a clean roster's stored totals are used. */
  live: Rulebook;
  checks: readonly RosterCheck[];
  /** Given only if price changes are settled. */
  forecast?: SettlementForecast;
  /** Called with the number of rosters priced or checked so far. Throwing stops the work. */
  onProgress?: (done: number) => void;
}

/** What some changes can alter. */
export interface Reached {
  /** By roster id, the lines whose price can move. */
  lines: ReadonlyMap<number, Branches>;
  notes: NotesReached;
  /** How many rosters are to be priced, and how many checked, together. */
  size: number;
}

export async function reachedBy(
  reader: Reader,
  changes: ChangeSet,
  checks: readonly RosterCheck[],
): Promise<Reached> {
  const lines = await reachedBranches(reader, changes);
  const notes = await notesReachedBy(reader, changes, checks);
  return { lines, notes, size: lines.size + notes.size };
}

/** A range of rosters' ids. Both ends belong to it. */
export interface IdRange {
  first: number;
  last: number;
}

export function within(reached: Reached, { first, last }: IdRange): Reached {
  const narrow = <Value>(byId: ReadonlyMap<number, Value>) =>
    new Map([...byId].filter(([id]) => id >= first && id <= last));
  const [lines, notes] = [narrow(reached.lines), narrow(reached.notes)];
  return { lines, notes, size: lines.size + notes.size };
}

/** What some changes do to some rosters, as plain data that one worker can leave for another. */
export interface Findings {
  shifts: Shift[];
  /** The totals that the biggest movers start from, by roster id. */
  totals: [number, Figures][];
  legality: LegalityCounts;
}

async function shiftFinder(changeSet: ChangeSet) {
  const { changes } = changeSet;
  const revisions = new Map<string, (ContentChange & { id: number })[]>();
  const pace = pacer();
  for (const [id, change] of changes.entries()) {
    revisions.set(rowIdText(change), [{ ...change, id }]);
    await pace();
  }
  return (stored: StoredTree, replacement?: RosterTree): Shift => {
    const { earlier: before, merged, ...priced } = priceAcross(changeSet, stored);
    const after = replacement ? priceRoster(changeSet.after, replacement) : priced.later;
    const moves = countedMoves(before.fighters, after.fighters);
    const { id, key, name, house } = stored;
    return {
      id,
      key,
      name,
      house,
      rating: after.rating - before.rating,
      stash: after.stash - before.stash,
      credits: 0,
      causes: causesOf(moves, { revisions }, merged),
    };
  };
}

/**
 * Prices and checks rosters on both sides of some valid changes. Dirty rosters come out right too.
 * The reader should be a snapshot: no lock is taken.
 */
export async function examine(
  reader: Reader,
  changeSet: ChangeSet,
  { lines: reached, notes }: Reached,
  { replacements = [], live, checks, forecast, onProgress }: MeasureOptions,
): Promise<Findings> {
  const shiftOf = await shiftFinder(changeSet);
  // A replaced roster gets the credits that its file gives it, so nothing is settled for it.
  const shifts = replacements.map(({ before, after }) => shiftOf(before, after));
  const replaced = new Set(shifts.map(({ id }) => id));
  const ids = [...reached.keys()].filter((id) => !replaced.has(id));
  const totals = new Map<number, Figures>();
  const pace = pacer(STALL_MS);
  // A line that the changes cannot reach costs the same before and after, so it is not loaded.
  for await (const trees of treeBatches(reader, { ids, only: reached })) {
    for (const { id, dirty, rating, stash } of trees) {
      if (changeSet.before === live && !dirty) totals.set(id, { rating, stash });
    }
    const settled = await forecast?.(reader, changeSet, trees);
    for (const tree of trees) {
      shifts.push(Object.assign(shiftOf(tree), { credits: settled?.get(tree.id) ?? 0 }));
      await pace();
    }
    onProgress?.(shifts.length);
  }

  const tally = new LegalityTally(changeSet, checks);
  for (const { before, after } of replacements) tally.add(before, after);
  let done = shifts.length;
  const stored = new Map([...notes].filter(([id]) => !replaced.has(id)));
  await tally.addStored(reader, stored, (size) => onProgress?.((done += size)));

  const listed = biggest(shifts);
  const unknown = listed.map(({ id }) => id).filter((id) => !totals.has(id));
  for await (const trees of treeBatches(reader, { ids: unknown })) {
    for (const tree of trees) {
      const { rating, stash } = priceRoster(changeSet.before, withMerges(changeSet.before, tree));
      totals.set(tree.id, { rating, stash });
    }
  }
  const listedIds = new Set(listed.map(({ id }) => id));
  return {
    shifts,
    totals: [...totals].filter(([id]) => listedIds.has(id)),
    legality: tally.counts,
  };
}

/** Puts together the findings about different rosters. */
export async function impactOf(
  changeSet: ChangeSet,
  parts: readonly Findings[],
  isSettled: boolean,
): Promise<Impact> {
  const shifts = parts.flatMap((part) => part.shifts);
  const totals = new Map(parts.flatMap((part) => part.totals));
  const movers = biggest(shifts).flatMap((shift) => {
    const before = totals.get(shift.id);
    return before ? { ...shift, before } : [];
  });

  const { after, changes } = changeSet;
  const deleted = changes.filter((change) => !change.after);
  const names = overlay(
    after,
    deleted.map((change) => ({ ...change, row: change.before })),
  );
  const legality = legalityOf(parts.map((part) => part.legality));
  return { ...(await summarise({ names, changes, shifts, movers, isSettled })), legality };
}

/** The whole impact, in one process. */
export async function measureImpact(
  reader: Reader,
  changeSet: ChangeSet,
  reached: Reached,
  options: MeasureOptions,
): Promise<Impact> {
  const findings = await examine(reader, changeSet, reached, options);
  return impactOf(changeSet, [findings], options.forecast !== undefined);
}
