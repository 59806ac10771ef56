import { Conflict, requireRole, type Reader, type Work } from '../../../server/index.js';
import type { ContentPlugin } from '../../content/index.js';
import { findRoster, latestEntry, lockRosters, noSuchRoster } from '../../rosters/index.js';
import type { LedgerEntry, RostersPlugin, StoredRoster } from '../../rosters/index.js';
import type { OperationRunner, Outcome } from '../runner.js';
import { treeWithout } from './earlier-tree.js';

/** These follow the rulebook or mend figures. They stand in the way of no undo. */
const UPKEEP = ['recalculation', 'merge', 'discrepancy', 'repair'];
const BEGINNINGS = ['createRoster', 'cloneRoster'];
const NO_OPERATIONS = ['import', 'directWrite', 'forgetBuyers'];
/** The captor's leg of a ransom or a sale. It moves only credits, so it need not be the latest. */
const PROCEEDS = 'captive';

interface Services {
  content: ContentPlugin;
  rosters: RostersPlugin;
  settlePriceChanges: boolean;
}

/** One roster's entry that is to be undone. */
interface Leg {
  roster: StoredRoster;
  entry: LedgerEntry;
}

const latestInEffect = (reader: Reader, { id }: StoredRoster) =>
  latestEntry(reader, id, { inEffect: true, exceptKinds: UPKEEP });

function requireUndoable({ name }: StoredRoster, entry: LedgerEntry | undefined): LedgerEntry {
  if (!entry || BEGINNINGS.includes(entry.kind)) throw new Conflict(`${name} has nothing to undo.`);
  const refusal = (why: string) =>
    new Conflict(`The latest change to ${name}, “${entry.summary}”, cannot be undone: ${why}.`);
  if (NO_OPERATIONS.includes(entry.kind)) throw refusal('it was not an operation');
  if (entry.contentVersion === null) throw refusal('release 1.0.0 recorded only its figures');
  return entry;
}

/** Locks a roster, and with it the other roster of a transfer, and finds what to undo in each. */
async function lockLegs(work: Work, key: string): Promise<Leg[]> {
  const found = await findRoster(work, key);
  const seen = await latestInEffect(work, found);
  const locked = await lockRosters(work, { ids: [found.id, seen?.counterpartId ?? found.id] });
  const roster = locked.find(({ id }) => id === found.id);
  if (!roster) throw noSuchRoster(key);
  const entry = requireUndoable(roster, await latestInEffect(work, roster));
  if (entry.id !== seen?.id) throw new Conflict(`Someone else changed ${roster.name} just now.`);

  if (!entry.transfer) return [{ roster, entry }];
  const other = locked.find((each) => each !== roster);
  // One leg alone would make credits from nothing, or lose them.
  if (!other) {
    throw new Conflict(`“${entry.summary}” cannot be undone: the other roster has been deleted.`);
  }
  const leg = (await latestEntry(work, other.id, { transfer: entry.transfer })) as LedgerEntry;
  const latest = leg.kind === PROCEEDS ? leg : await latestInEffect(work, other);
  if (latest && latest.id !== leg.id) {
    throw new Conflict(
      `“${entry.summary}” cannot be undone until ${other.name} undoes “${latest.summary}”.`,
    );
  }
  return [
    { roster, entry },
    { roster: other, entry: leg },
  ];
}

export function undoing(runner: OperationRunner, { content, rosters, ...settings }: Services) {
  function handBack(work: Work, { roster, entry }: Leg): Promise<Outcome> {
    return runner.run(work, { id: roster.id }, [
      {
        kind: 'undo',
        links: { undoes: entry.id },
        apply({ roster: { name, credits, state }, book: { currency } }) {
          const amount = entry.delta.credits;
          if (state !== 'campaign') throw new Conflict(`${name} is no longer in a campaign.`);
          if (amount > credits) {
            throw new Conflict(
              `${name} would have to hand back ${currency.format(amount)}, and has ${currency.format(credits)}.`,
            );
          }
          return { summary: `Undid “${entry.summary}”`, terms: { income: -amount } };
        },
      },
    ]);
  }

  async function restore(work: Work, { roster, entry }: Leg): Promise<Outcome> {
    const { book, tree } = await runner.open(work, { id: roster.id });
    const then = settings.settlePriceChanges
      ? await content.rulebookAt(work, entry.contentVersion as number)
      : null;
    const restored = await treeWithout(work, { now: book, then }, tree, entry);
    const summary = `Undid “${entry.summary}”`;
    const outcome = await runner.run(work, { id: roster.id }, [
      {
        kind: 'undo',
        evenIfRetired: true,
        restores: true,
        links: { undoes: entry.id },
        apply(edit) {
          Object.assign(edit.roster, restored);
          return { summary };
        },
      },
    ]);
    const change = { before: tree, after: outcome.roster };
    await rosters.recordStates(work, [change], summary, { name: 'undo', public: true });
    return outcome;
  }

  /**
   * Undoes a roster's latest operation or transition that is still in effect. Gives the outcome
   * for that roster, and for a transfer, that for the other.
   */
  return async function undo(work: Work, key: string, expected?: number) {
    requireRole(work.actor, ['moderator'], 'undo an operation');
    await content.lock(work);
    const legs = await lockLegs(work, key);
    const { entry } = legs[0] as Leg;
    if (expected !== undefined && expected !== entry.id) {
      throw new Conflict(`That is no longer the latest change: “${entry.summary}” is.`);
    }
    const outcomes = [];
    for (const leg of legs) {
      outcomes.push(await (leg.entry.kind === PROCEEDS ? handBack : restore)(work, leg));
    }
    return { undone: entry.id, outcome: outcomes[0] as Outcome, counterpart: outcomes[1] };
  };
}
