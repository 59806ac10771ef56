import pg from 'pg';
import { Conflict, counted, forgetAnswers, requireRole } from '../../../server/index.js';
import type { Kernel, Work } from '../../../server/index.js';
import type { ContentPlugin } from '../../content/index.js';
import { fightersEverIn, listedInJson, lockRosters, noSuchRoster } from '../../rosters/index.js';
import { recordDeletion } from '../../rosters/index.js';
import type { DeletedRoster, RosterDeletion, RostersPlugin } from '../../rosters/index.js';
import { whileErasing, type StateMachines } from '../../state-machine/index.js';
import { OPERATORS } from '../runner.js';
import { eraseMentions, findMentions } from './mentions.js';

/** A foreign key's refusal. From PostgreSQL 18, RESTRICT has the second. */
const STILL_REFERENCED = ['23503', '23001'];

interface Services {
  states: StateMachines;
  content: ContentPlugin;
  rosters: RostersPlugin;
}

type Column = 'key' | 'owner';

async function survey(work: Work, column: Column, value: string, lock = '') {
  const rosters = await work.rows<DeletedRoster>(
    `SELECT id, key, name, owner FROM rosters WHERE ${column} = $1 ORDER BY id ${lock}`,
    [value],
  );
  const deleted = { rosters, owner: column === 'owner' ? value : null };
  const { entries, rosterIds } = await findMentions(work, deleted);
  return { deleted, entries, ids: [...rosters.map(({ id }) => id), ...rosterIds] };
}

/**
 * Locks the rosters and all that mention them, in id order. `FOR UPDATE` then waits for any capture
 * in progress, and holds off new ones. If one got in first, its roster must be locked in order too.
 */
async function lockConcerned(work: Work, column: Column, value: string) {
  let seen = await survey(work, column, value);
  await work.rows('SAVEPOINT locking');
  for (;;) {
    const locked = new Set(seen.ids);
    await lockRosters(work, { ids: [...locked] });
    seen = await survey(work, column, value, 'FOR UPDATE');
    if (seen.ids.every((id) => locked.has(id))) return seen;
    await work.rows('ROLLBACK TO locking');
  }
}

async function deleteRows(work: Work, ids: readonly number[]): Promise<void> {
  try {
    for (const table of ['ledger_entries', 'assignments', 'fighters']) {
      await work.rows(`DELETE FROM ${table} WHERE roster_id = ANY($1)`, [ids]);
    }
    await work.rows('DELETE FROM rosters WHERE id = ANY($1)', [ids]);
    await work.rows('SET CONSTRAINTS ALL IMMEDIATE');
  } catch (error) {
    if (!(error instanceof pg.DatabaseError && STILL_REFERENCED.includes(error.code ?? ''))) {
      throw error;
    }
    throw new Conflict(
      `Nothing was deleted, because a plugin’s table "${error.table}" still refers to the roster. Remove those rows first.`,
    );
  }
}

/** The pieces of JSON that only an answer about these rosters, or this player, holds. */
function tracesInAnswers({ rosters, owner }: Omit<RosterDeletion, 'work'>, summaries: string[]) {
  return [
    ...listedInJson(rosters),
    ...rosters.map(({ key }) => `"captor":${JSON.stringify(key)}`),
    ...(owner === null ? [] : [`"owner":${JSON.stringify(owner)}`]),
    ...summaries.flatMap((summary) =>
      [summary, `Undid “${summary}”`].map((s) => JSON.stringify(s)),
    ),
  ];
}

/** Deletes rosters for good, with their history and whatever names them. */
export function deleting({ audit }: Kernel, { states, content, rosters }: Services) {
  async function deleteHistories(work: Work, rosterIds: readonly number[]): Promise<void> {
    const fighterIds = (await fightersEverIn(work, rosterIds)).map(({ id }) => id);
    const { roster, fighter } = rosters.machines;
    for (const [{ model }, instanceId] of [
      [roster, rosterIds],
      [fighter, fighterIds],
    ] as const) {
      // Plugins may have attached machines of their own.
      for (const { historyModel } of states.machinesOn(model)) {
        await historyModel?.destroy({ where: { instanceId } });
      }
    }
  }

  async function deleteWhere(work: Work, column: Column, value: string): Promise<number> {
    requireRole(work.actor, OPERATORS, 'delete rosters');
    // A publish that ran beside this could commit marks for rosters that are gone.
    await content.lock(work, 'batch');
    const { deleted, entries } = await lockConcerned(work, column, value);
    const ids = deleted.rosters.map(({ id }) => id);
    if (ids.length === 0 && column === 'key') throw noSuchRoster(value);

    await rosters.beforeDeletion.run({ work, ...deleted });
    await whileErasing(work, async () => {
      const summaries = await eraseMentions(work, deleted, entries);
      await forgetAnswers(work, tracesInAnswers(deleted, summaries));
      await deleteHistories(work, ids);
      await deleteRows(work, ids);
    });
    const action = column === 'key' ? 'Roster deleted' : 'Player’s data deleted';
    await audit(work, { action, subject: counted(ids.length, 'roster') });
    // Last, since readers of the feed wait from here on.
    await recordDeletion(
      work,
      deleted.rosters.map(({ key }) => key),
    );
    return ids.length;
  }

  return {
    deleteRoster: async (work: Work, key: string) => void (await deleteWhere(work, 'key', key)),
    /** Also takes the player's name from the history of rosters that they once owned. */
    deleteRostersOf: (work: Work, owner: string) => deleteWhere(work, 'owner', owner),
  };
}

export type Deleting = ReturnType<typeof deleting>;
