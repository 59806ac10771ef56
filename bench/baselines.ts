import assert from 'node:assert/strict';
import { put } from '../plugins/content/index.js';
import { lockRosters, MARKS_OF_ROSTERS, rosterIds } from '../plugins/rosters/index.js';
import type { Work } from '../server/index.js';
import { duration, median, repeat, report, timed } from './measure.js';
import { ACTOR, type Site } from './site.js';
import { COMMON, COMMON_HELD, rosterKey } from './world.js';

const MARK = `
  INSERT INTO marks (roster_id, clean_version, fighters, assignments, marked_with)
  SELECT roster_id, content_version(), array_agg(fighter_key), array_agg(key), 1
  FROM assignments WHERE equipment = $1 GROUP BY roster_id`;

const marked = (table: string) => `ctid = ANY(ARRAY(
  SELECT (SELECT ctid FROM ${table} WHERE (roster_id, key) = (marks.roster_id, marked))
  FROM ${MARKS_OF_ROSTERS}, unnest(marks.${table}) marked))`;

const WRITE_BACK = `
  WITH held AS (UPDATE assignments SET rating = rating + $2 WHERE ${marked('assignments')}),
    holders AS (UPDATE fighters SET rating = rating + $2 WHERE ${marked('fighters')}),
    unmarked AS (DELETE FROM marks WHERE ctid = ANY(ARRAY(SELECT address FROM ${MARKS_OF_ROSTERS}))),
    moved AS (UPDATE rosters SET rating = rating + $3 WHERE id = ANY($1) RETURNING *)
  INSERT INTO ledger_entries (roster_id, kind, actor_id, actor, summary, rating_before, stash_before,
    credits_before, rating_delta, stash_delta, credits_delta, lines, causes)
  SELECT id, 'floor', '', '', '', rating - $3, stash, credits, $3, 0, 0, '[]', '{}' FROM moved`;

async function floorBatch(work: Work, delta: number): Promise<boolean> {
  const claimed = await work.rows<{ id: number }>(
    `SELECT rosters.* FROM rosters JOIN marks ON roster_id = id
     ORDER BY marked_with, roster_id LIMIT 250 FOR NO KEY UPDATE OF rosters, marks SKIP LOCKED`,
  );
  const ids = claimed.map(({ id }) => id);
  for (const table of ['fighters', 'assignments']) {
    await work.rows(`SELECT * FROM ${table} WHERE ${marked(table)}`, [ids]);
  }
  await work.rows(WRITE_BACK, [ids, delta, delta * COMMON_HELD]);
  return ids.length > 0;
}

/**
 * Bare SQL that marks, loads the dirty rows, and writes the same rows back, on two connections,
 * with no pricing. Its rounds add and subtract in turn, so they leave every figure as it was.
 */
export async function floor({ database }: Site): Promise<number> {
  const rounds = await repeat(4, (round) =>
    timed(async () => {
      await database.rows(MARK, [COMMON.key]);
      const lane = async () => {
        while (await database.work(ACTOR, (work) => floorBatch(work, round % 2 ? -1 : 1)));
      };
      await Promise.all([lane(), lane()]);
    }),
  );
  report('Floor: the same rows by bare SQL', duration(median(rounds)));
  return median(rounds);
}

function raisePrice({ app, database }: Site) {
  const { content } = app.builtIns;
  return database.work(ACTOR, async (work) => {
    const row = (await content.rulebook()).equipment.require(COMMON.key);
    await content.write(work, [put('equipment', { ...row, cost: Number(row.cost) + 1 })]);
  });
}

/** No worker may be running. */
export async function oneAtATime(site: Site): Promise<void> {
  const { database, app } = site;
  const { content, facts } = app.builtIns;
  const time = await timed(async () => {
    await raisePrice(site);
    for (const id of await rosterIds(database)) {
      await database.work(ACTOR, async (work) => {
        const book = await content.lock(work);
        await facts.repricer.repriceLocked(work, book, await lockRosters(work, { ids: [id] }));
      });
    }
  });
  report('One roster at a time', duration(time));
}

/** No worker may be running. */
export async function queryCounts(site: Site, size: number): Promise<void> {
  const { database, app } = site;
  const { facts, operations } = app.builtIns;
  async function count(task: () => Promise<unknown>): Promise<number> {
    const before = database.queryCount;
    await task();
    return database.queryCount - before;
  }

  const key = rosterKey(1);
  const buy = { operation: 'buy', fighter: 'f7', equipment: 'item-3' } as const;
  const counts = {
    save: await count(() => raisePrice(site)),
    'reprice all': await count(async () => assert.equal(await facts.recalculateDirty(ACTOR), size)),
    purchase: await count(() => database.work(ACTOR, (work) => operations.run(work, key, buy))),
    'stored facts': await count(async () =>
      assert((await facts.Roster.findOne({ where: { key } }))?.facts()),
    ),
  };
  report(
    'Queries',
    Object.entries(counts)
      .map((entry) => entry.join(' '))
      .join(', '),
  );
}
