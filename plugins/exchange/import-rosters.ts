import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { MAX_PROBLEMS, pathOf, problemIf, within } from '../../server/index.js';
import type { Problem, Reader, Work } from '../../server/index.js';
import type { Rulebook } from '../content/index.js';
import { storedMoves, withFacts, type FactsPlugin } from '../facts/index.js';
import { priceRoster } from '../pricing/index.js';
import * as trees from '../rosters/index.js';
import type { RostersPlugin, StoredRoster, TreeChange } from '../rosters/index.js';
import type { Parcel } from './parcel.js';

const BATCH_SIZE = 200;

export interface Tally {
  created: number;
  updated: number;
  unchanged: number;
}

export async function problemsOfRosters(reader: Reader, book: Rulebook, given: Parcel['rosters']) {
  const captors = given.flatMap(({ roster }) =>
    roster.fighters.flatMap(({ captor }) => captor ?? []),
  );
  const stored = captors.length > 0 ? await findRosters(reader, captors) : [];
  const firstPaths = new Map(given.toReversed().map(({ roster, path }) => [roster.key, path]));
  const known = new Set([...firstPaths.keys(), ...stored.map(({ key }) => key)]);

  const problems: Problem[][] = [];
  let count = 0;
  for (const [index, { roster, path }] of given.entries()) {
    const first = firstPaths.get(roster.key);
    const unknownCaptors = roster.fighters.flatMap(({ captor }, position) =>
      problemIf(
        captor !== null && !known.has(captor),
        pathOf('fighters', position, 'captor'),
        `There is no roster "${captor}".`,
      ),
    );
    problems.push(
      within(path, [
        ...problemIf(first !== path, 'key', `This is the same roster as ${first}.`),
        ...trees.bundledProblems(book, roster),
        ...unknownCaptors,
      ]),
    );
    if ((count += problems.at(-1)?.length ?? 0) > MAX_PROBLEMS) break;
    if (index % BATCH_SIZE === 0) await yieldToOthers();
  }
  return problems.flat();
}

function findRosters(reader: Reader, keys: readonly string[]) {
  return reader.rows<StoredRoster>(`${trees.SELECT_ROSTERS} WHERE key = ANY($1)`, [keys]);
}

/** Batch by batch, the given rosters that differ from what is stored. Counts them in `tally`. */
export async function* differingRosters(
  reader: Reader,
  book: Rulebook,
  given: Parcel['rosters'],
  tally: Tally,
): AsyncGenerator<TreeChange[]> {
  for (let start = 0; start < given.length; start += BATCH_SIZE) {
    const batch = given
      .slice(start, start + BATCH_SIZE)
      .map(({ roster }) => trees.treeOf(book, roster));
    const found = await findRosters(
      reader,
      batch.map(({ key }) => key),
    );
    const stored = new Map((await trees.loadTrees(reader, found)).map((tree) => [tree.key, tree]));
    yield batch.flatMap((after) => {
      const before = stored.get(after.key) ?? null;
      const same = before && isDeepStrictEqual(trees.bundledOf(before), trees.bundledOf(after));
      tally[same ? 'unchanged' : before ? 'updated' : 'created'] += 1;
      return same ? [] : { before, after };
    });
  }
}

/** Stores rosters as they are given, priced, each under a ledger entry. */
export async function importRosters(
  { rosters, facts }: { rosters: RostersPlugin; facts: FactsPlugin },
  work: Work,
  book: Rulebook,
  given: Parcel['rosters'],
  { title, tally }: { title: string; tally: Tally },
): Promise<void> {
  // All at once, because batch by batch they would not be locked in id order.
  await trees.lockRosters(work, { keys: given.map(({ roster }) => roster.key) });

  for await (const differing of differingRosters(work, book, given, tally)) {
    const ids = differing.flatMap(({ before }) => before?.id ?? []);
    const { trees: healed } = await facts.repricer.open(work, { ids });
    const stored = new Map(healed.map((tree) => [tree.key, tree]));
    const changes = differing.map(({ after }) => {
      const before = stored.get(after.key) ?? null;
      const priced = withFacts(after, priceRoster(book, after));
      return { before, after: { ...priced, id: before?.id ?? null } };
    });
    await trees.saveTrees(work, changes);
    await trees.writeEntries(
      work,
      changes.map(({ before, after }) =>
        trees.entryFor(before ?? trees.NO_TOTALS, after, {
          kind: 'import',
          summary: title,
          lines: storedMoves(book, before, after),
        }),
      ),
    );
    await rosters.recordStates(work, changes, title);
  }
}
