import { randomUUID } from 'node:crypto';
import { InvalidInput, type Subscription, type Work } from '../../server/index.js';
import type { ContentPlugin } from '../content/index.js';
import { findRoster, lockRosters, rememberNotes } from '../rosters/index.js';
import type { FighterMove, RosterMove, RostersPlugin } from '../rosters/index.js';
import type { Edit } from './edit.js';
import { moveFighter, requireCampaign } from './fighter/move-fighter.js';
import type { OperationResult } from './operation.js';
import type { OperationRunner, OperationStep } from './runner.js';

function moveRoster(edit: Edit, { from, to, metadata: { budget } }: RosterMove): OperationResult {
  edit.roster.state = to;
  if (to !== 'campaign') return { summary: to === 'retired' ? 'Retired' : 'Returned to building' };
  if (from !== 'building') return { summary: 'Returned to the campaign' };
  if (budget === undefined) return { summary: 'Started a campaign' };
  return {
    summary: `Started a campaign with a budget of ${edit.book.currency.format(budget)}`,
    terms: { budget },
  };
}

/** What a move earns the captor, if anything. It is refused unless the captor can receive it. */
async function proceedsOf({ work, instance, name, metadata }: FighterMove) {
  // Only a transition's own fields have been validated; other metadata is the caller's own.
  const field = name === 'release' ? 'ransom' : name === 'sell' ? 'price' : null;
  const amount = field && metadata[field];
  if (!amount) return null;
  if (!instance.captor) {
    throw InvalidInput.at(
      `metadata.${field}`,
      'No captor is known who could receive it. Leave it out, and record the payment apart.',
    );
  }
  const captor = await findRoster(work, instance.captor);
  requireCampaign(captor, `receive a ${field}`);
  return { captor, amount, isRansom: field === 'ransom', transfer: randomUUID() };
}

/** Makes each change of state an operation, so that every route to a state has the same effect. */
export function transitionEffects(
  runner: OperationRunner,
  { content, rosters }: { content: ContentPlugin; rosters: RostersPlugin },
): Subscription[] {
  async function storeMove(work: Work, id: number, step: Omit<OperationStep, 'kind'>) {
    const { roster, results, ...notes } = await runner.run(work, { id }, [
      { kind: 'transition', ...step },
    ]);
    rememberNotes(work, id, notes);
    return roster;
  }

  async function storeFighterMove(move: FighterMove): Promise<void> {
    const { work, instance } = move;
    const proceeds = await proceedsOf(move);
    const roster = await storeMove(work, instance.rosterId, {
      links: { transfer: proceeds?.transfer, counterpartId: proceeds?.captor.id },
      apply: (edit) =>
        moveFighter(edit, { ...move, key: instance.key }, proceeds?.isRansom ? proceeds.amount : 0),
    });
    if (!proceeds) return;

    const { captor, amount, isRansom, transfer } = proceeds;
    const summary = `${isRansom ? 'Ransomed' : 'Sold'} the captive ${instance.name} of ${roster.name}`;
    await runner.run(work, { id: captor.id }, [
      {
        kind: 'captive',
        links: { transfer, counterpartId: roster.id },
        apply: () => ({ summary, terms: { income: amount } }),
      },
    ]);
  }

  /** Takes the content lock and the rosters' locks before the machine locks its row. */
  async function lockFirst(work: Work, id: number, captor?: string | null): Promise<void> {
    await content.lock(work);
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
      await storeMove(move.work, move.instance.id, {
        evenIfRetired: true,
        apply: (edit) => moveRoster(edit, move),
      });
    }),
    rosters.storeFighterMove.on(storeFighterMove),
  ];
}
