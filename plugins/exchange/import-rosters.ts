import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { chunksOf, MAX_PROBLEMS, pacer, pathOf, problemIf, within } from '../../server/index.js';
import type { Problem, Reader, Work } from '../../server/index.js';
import type { ChangeSet, RosterPart, Rulebook } from '../content/index.js';
import { storedMoves, withFreshFacts, type FactsPlugin } from '../facts/index.js';
import type { Replacement } from '../releases/index.js';
import * as trees from '../rosters/index.js';
import type { RostersPlugin, RosterTree, StoredRoster } from '../rosters/index.js';
import type { AddedValues, StoredTree, TreeChange } from '../rosters/index.js';
import type { ParsedImport } from './parsed-import.js';

const BATCH_SIZE = 200;
/** The saving that goes on meanwhile waits this long at each of its queries. */
const STALL_MS = 2;

export interface Tally {
  created: number;
  updated: number;
  unchanged: number;
}

export async function problemsOfRosters(
  reader: Reader,
  book: Rulebook,
  given: ParsedImport['rosters'],
) {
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

/**
 * The imported tree with the ids of the stored one: the same roster, and by key the same fighters. The
 * fields of a removed plugin are in no bundle, so they are kept.
 */
function withStoredIds(
  { sections }: Rulebook,
  before: StoredTree | null,
  tree: RosterTree,
): RosterTree {
  if (!before) return tree;
  function fieldsOf(owner: RosterPart, old: AddedValues | undefined, given: AddedValues) {
    const known = trees.addedFields(sections, owner);
    return { ...trees.splitInput(known, old ?? {}).own, ...given };
  }
  const stored = new Map(before.fighters.map((fighter) => [fighter.key, fighter]));
  const fighters = tree.fighters.map((fighter) => {
    const old = stored.get(fighter.key);
    const fields = fieldsOf('fighters', old?.fields, fighter.fields);
    return { ...fighter, id: old?.id ?? null, fields };
  });
  return {
    ...tree,
    id: before.id,
    fields: fieldsOf('rosters', before.fields, tree.fields),
    fighters,
  };
}

/**
 * Batch by batch, the given rosters that differ from what is stored. Counts them in `tally`. They are
 * compared once healed, or a settlement that is still to come would make a second import differ.
 */
async function* differingRosters(
  book: Rulebook,
  given: ParsedImport['rosters'],
  tally: Tally,
  loadHealed: (keys: string[]) => Promise<StoredTree[]>,
): AsyncGenerator<TreeChange[]> {
  for (const chunk of chunksOf(given, BATCH_SIZE)) {
    const batch = chunk.map(({ roster }) => trees.withMerges(book, trees.treeOf(book, roster)));
    const found = await loadHealed(batch.map(({ key }) => key));
    const stored = new Map(found.map((tree) => [tree.key, tree]));
    yield batch.flatMap((tree) => {
      const before = stored.get(tree.key) ?? null;
      const after = withStoredIds(book, before, tree);
      const same = before && isDeepStrictEqual(trees.bundledOf(before), trees.bundledOf(after));
      tally[same ? 'unchanged' : before ? 'updated' : 'created'] += 1;
      return same ? [] : { before, after };
    });
  }
}

/** The stored rosters that an import would replace, once its content changes had reached them. */
export async function previewRosters(
  { facts }: { facts: FactsPlugin },
  reader: Reader,
  plan: ChangeSet,
  given: ParsedImport['rosters'],
  tally: Tally,
): Promise<Replacement[]> {
  const live = new Map<string, StoredTree>();
  async function loadHealed(keys: string[]) {
    const stored = await trees.loadTrees(reader, await findRosters(reader, keys));
    const healed = await facts.repricer.asHealed(reader, plan.before, stored);
    live.clear();
    for (const tree of healed) live.set(tree.key, tree);
    return facts.repricer.asRepriced(plan, healed);
  }
  const replacements: Replacement[] = [];
  for await (const batch of differingRosters(plan.after, given, tally, loadHealed)) {
    for (const { after } of batch) {
      const before = live.get(after.key);
      if (before) replacements.push({ before, after });
    }
  }
  return replacements;
}

/** Stores rosters as they are given, priced, each under a ledger entry. */
export async function importRosters(
  { rosters, facts }: { rosters: RostersPlugin; facts: FactsPlugin },
  work: Work,
  book: Rulebook,
  given: ParsedImport['rosters'],
  { title, tally }: { title: string; tally: Tally },
): Promise<void> {
  // All at once, because batch by batch they would not be locked in id order.
  await trees.lockRosters(work, { keys: given.map(({ roster }) => roster.key) });

  async function price(differing: readonly TreeChange[]) {
    const pace = pacer(STALL_MS);
    const priced = [];
    for (const { before, after: unpriced } of differing) {
      const after = withFreshFacts(book, unpriced);
      const entry = trees.entryFor(before ?? trees.NO_TOTALS, after, {
        kind: 'import',
        summary: title,
        lines: storedMoves(book, before, after),
        previous: before && trees.previousRows(before, after),
      });
      priced.push({ before, after, entry });
      await pace();
    }
    return priced;
  }

  async function save(changes: Awaited<ReturnType<typeof price>>) {
    await trees.saveTrees(work, changes);
    await trees.writeEntries(
      work,
      book,
      changes.map(({ entry }) => entry),
      'imported',
    );
    await rosters.recordStates(work, changes, title);
  }

  const loadHealed = async (keys: string[]) => (await facts.repricer.open(work, { keys })).trees;
  let priced: Parameters<typeof save>[0] = [];
  // PostgreSQL saves one batch while the next is priced.
  for await (const differing of differingRosters(book, given, tally, loadHealed)) {
    [, priced] = await Promise.all([save(priced), price(differing)]);
  }
  await save(priced);
}
