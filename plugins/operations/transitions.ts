import { Conflict, InvalidInput, type Subscription, type Work } from '../../server/index.js';
import { formatCost, priceRoster, total, type Line } from '../pricing/index.js';
import { lockRosters, noSuchRoster } from '../rosters/index.js';
import type { FighterMove, FighterNode, RosterMove, RostersPlugin } from '../rosters/index.js';
import type { Edit } from './edit.js';
import { handOver } from './family.js';
import type { Mechanism } from './mechanism.js';
import { allot, fighterShares } from './shares.js';

const NEWS = {
  active: 'is active again',
  recovery: 'went into recovery',
  convalescence: 'is convalescing',
  dead: 'died',
  captured: 'was captured',
  sold: 'was sold',
};

/** The budget pays for what the roster holds, as far as it goes. The rest becomes credits. */
function spendBudget({ book, roster, purse }: Edit, budget: number): void {
  const { fighters } = priceRoster(book, roster);
  const shares = roster.fighters.flatMap((fighter, index) =>
    fighter.archived ? [] : fighterShares(fighter, fighters[index] as Line),
  );
  const spent = Math.min(budget, total(shares));
  allot(shares, spent);
  purse.receive(budget - spent);
}

function moveRoster(edit: Edit, { from, to, metadata: { budget } }: RosterMove) {
  edit.roster.state = to;
  if (to !== 'campaign') return { summary: to === 'retired' ? 'Retired' : 'Returned to building' };
  if (from !== 'building') return { summary: 'Returned to the campaign' };
  if (budget === undefined) return { summary: 'Started a campaign' };
  spendBudget(edit, budget);
  return { summary: `Started a campaign with a budget of ${formatCost(budget)}` };
}

function leaveGear(edit: Edit, holder: FighterNode): void {
  const bought = holder.assignments.filter((held) => !held.fromDefault && !held.linkedParent);
  for (const assignment of bought) handOver(edit, { holder, assignment }, edit.stash());
}

/** Makes each change of state an operation, so that every route to a state has the same effect. */
export function transitionEffects(mechanism: Mechanism, rosters: RostersPlugin): Subscription[] {
  async function requireCaptor(work: Work, own: string, key: string): Promise<string> {
    const [captor] = await work.rows('SELECT FROM rosters WHERE key = $1', [key]);
    if (!captor) throw InvalidInput.at('metadata.captor', noSuchRoster(key).message);
    if (key === own) throw InvalidInput.at('metadata.captor', 'A roster cannot capture its own.');
    return key;
  }

  async function moveFighter({ work, instance, from, to, name, metadata }: FighterMove) {
    const { captor } = instance;
    // Only a transition's own fields have been validated; other metadata is the caller's own.
    const ransom = (name === 'release' && metadata.ransom) || 0;
    const price = (name === 'sell' && metadata.price) || 0;
    if (price > 0 && !captor) {
      throw InvalidInput.at('metadata.price', 'No captor is known who could receive it.');
    }

    const { roster, results } = await mechanism.run(work, { id: instance.rosterId }, [
      {
        kind: 'transition',
        async apply(edit) {
          const fighter = edit.member(instance.key);
          if (fighter.archived)
            throw new Conflict(`${fighter.name} is archived: restore them first.`);
          const newCaptor = name === 'capture' && metadata.captor;
          fighter.state = to;
          if (newCaptor) fighter.captor = await requireCaptor(work, edit.roster.key, newCaptor);
          else if (to !== 'sold') fighter.captor = null;
          if (to === 'dead' && from !== 'dead') leaveGear(edit, fighter);
          edit.purse.pay(ransom);
          return { summary: `${fighter.name} ${ransom ? 'was ransomed' : NEWS[to]}` };
        },
      },
    ]);

    const proceeds = price - (results[0]?.delta.credits ?? 0);
    if (!captor || proceeds === 0) return;
    const summary = `${price ? 'Sold' : 'Ransomed'} the captive ${instance.name} of ${roster.name}`;
    await mechanism.run(work, { key: captor }, [
      {
        kind: 'captive',
        evenIfRetired: true,
        apply({ purse }) {
          purse.receive(proceeds);
          return { summary };
        },
      },
    ]);
  }

  /** Takes the content lock and the rosters' locks before the machine locks its row. */
  async function lockFirst(work: Work, id: number, captor?: string | null): Promise<void> {
    await mechanism.content.lock(work);
    const others = captor
      ? await work.rows<{ id: number }>('SELECT id FROM rosters WHERE key = $1', [captor])
      : [];
    await lockRosters(work, { ids: [id, ...others.map((other) => other.id)] });
  }

  return [
    rosters.machines.roster.around(async ({ work, instance }, proceed) => {
      await lockFirst(work, instance.id);
      await proceed();
    }),
    rosters.machines.fighter.around(async ({ work, instance }, proceed) => {
      await lockFirst(work, instance.rosterId, instance.captor);
      await proceed();
    }),
    rosters.storeRosterMove.on(async (move) => {
      const step = { kind: 'transition', evenIfRetired: true };
      await mechanism.run(move.work, { id: move.instance.id }, [
        { ...step, apply: (edit) => moveRoster(edit, move) },
      ]);
    }),
    rosters.storeFighterMove.on(moveFighter),
  ];
}
