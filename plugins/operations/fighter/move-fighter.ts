import { Conflict, InvalidInput, type Work } from '../../../server/index.js';
import { noSuchRoster } from '../../rosters/index.js';
import type { FighterNode, RosterNode, RostersPlugin } from '../../rosters/index.js';
import { readMetadata } from '../../state-machine/index.js';
import type { Edit, FighterChange } from '../edit.js';
import { handOver, staysWithDead } from '../family.js';
import type { OperationResult } from '../operation.js';

type FighterMachine = RostersPlugin['machines']['fighter'];

const NEWS = {
  active: 'is active again',
  recovery: 'went into recovery',
  convalescence: 'is convalescing',
  dead: 'died',
  captured: 'was captured',
  sold: 'was sold',
};

function leaveGear(edit: Edit, holder: FighterNode): void {
  const spare = holder.assignments.filter(
    (held) => !held.fromDefault && !held.linkedParent && !staysWithDead(edit, held),
  );
  for (const assignment of spare) handOver(edit, { holder, assignment }, edit.stash());
}

async function requireCaptor({ work, roster }: Edit, key: string, path: string): Promise<string> {
  const [captor] = await work.rows('SELECT FROM rosters WHERE key = $1', [key]);
  if (!captor) throw InvalidInput.at(path, noSuchRoster(key).message);
  if (key === roster.key) throw InvalidInput.at(path, 'A roster cannot capture its own.');
  return key;
}

/** All that a fighter's change of state does to its own roster. */
export async function moveFighter(
  edit: Edit,
  { key, from, to, name, metadata }: Omit<FighterChange, 'from'> & { from: string | null },
  ransom = 0,
): Promise<OperationResult> {
  const fighter = edit.member(key);
  if (fighter.archived) throw new Conflict(`${fighter.name} is archived: restore them first.`);
  if (ransom > 0) requireCampaign(edit.roster, 'pay a ransom');

  const newCaptor = name === 'capture' && metadata.captor;
  fighter.state = to;
  if (newCaptor) fighter.captor = await requireCaptor(edit, newCaptor, 'metadata.captor');
  else if (to !== 'sold') fighter.captor = null;
  if (to === 'dead' && from !== 'dead') leaveGear(edit, fighter);
  return {
    summary: `${fighter.name} ${ransom ? 'was ransomed' : NEWS[to]}`,
    terms: { income: -ransom, allowDebt: to === 'dead' || to === 'sold' },
  };
}

export function requireCampaign(
  { name, state }: Pick<RosterNode, 'name' | 'state'>,
  what: string,
): void {
  if (state !== 'campaign')
    throw new Conflict(`${name} is not in a campaign, so it cannot ${what}.`);
}

/** A transition as part of an operation: it has the usual effects, under that operation's entry. */
export async function moveWithin(
  edit: Edit,
  { graph }: FighterMachine,
  key: string,
  to: FighterChange['to'],
  { note, captor }: { note?: string; captor?: string },
): Promise<OperationResult> {
  const { name: fighter, state: from } = edit.fighter(key);
  const transition = graph.leaving(from).find((each) => each.to === to);
  if (!transition) {
    throw new Conflict(`${fighter} cannot go from ${graph.labelOf(from)} to ${graph.labelOf(to)}.`);
  }
  if (captor !== undefined && to !== 'captured') {
    throw InvalidInput.at('captor', 'Only a fighter who is captured has a captor.');
  }
  if (captor !== undefined) await requireCaptor(edit, captor, 'captor');
  const metadata = readMetadata(transition, { note, captor });
  const change = { key, from, to, name: transition.name, metadata };
  edit.moves.push(change);
  return moveFighter(edit, change);
}

/** Gives the transitions of a saved operation their history, and tells their listeners. */
export async function concludeMoves(
  work: Work,
  machine: FighterMachine,
  rosterId: number,
  changes: readonly FighterChange[],
): Promise<void> {
  if (changes.length === 0) return;
  const key = changes.map((change) => change.key);
  const rows = await machine.model.findAll({ where: { rosterId, key } });
  await machine.conclude(
    changes.flatMap(({ key, ...change }) => {
      // A later step of the batch may have deleted the fighter.
      const instance = rows.find((row) => row.key === key);
      return instance
        ? { ...change, work, actor: work.actor, instance, instanceId: instance.id }
        : [];
    }),
  );
}
