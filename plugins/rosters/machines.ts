import { z } from 'zod';
import { Hook, keyText, ROLES, type Reader, type Work } from '../../server/index.js';
import { fields } from '../content/index.js';
import { OUT_OF_PLAY, type Currency } from '../pricing/index.js';
import { defineMachine } from '../state-machine/index.js';
import type { RecordedAs, StateMachines, StatusChange, Step } from '../state-machine/index.js';
import { MAX_CREDITS } from './bundle-schema.js';
import type { defineModels, FighterInstance, RosterInstance } from './models.js';
import type { TreeChange } from './storage/save-trees.js';
import { effectOn } from './transition-effect.js';
import type { FighterState, RosterState } from './tree.js';

/** The resource that lists fighters. A user's own resource over that table is called `fighters`. */
export const FIGHTER_LIST = 'roster-fighters';

const credits = (title: string, description: string) =>
  fields
    .wholeNumber('a whole number')
    .min(0)
    .max(MAX_CREDITS)
    .optional()
    .meta({ title, description });

const ROSTER_LIFE = defineMachine({
  states: {
    building: { label: 'Building', tone: 'info' },
    campaign: { label: 'In a campaign', tone: 'success' },
    retired: { label: 'Retired', tone: 'neutral' },
  },
  initial: 'building',
  public: true,
  transitions: {
    startCampaign: {
      from: 'building',
      to: 'campaign',
      label: 'Start a campaign',
      description: 'From then on, hiring and buying are paid for.',
      fields: z.object({
        budget: credits(
          'Budget',
          'It pays for what the roster holds. The rest is left to spend. Without one, nothing counts as paid for.',
        ),
      }),
    },
    retire: { from: 'campaign', to: 'retired', description: 'A retired roster cannot be changed.' },
    resume: { from: 'retired', to: 'campaign', label: 'Return to the campaign' },
  },
});

const IN_PLAY = ['active', 'recovery', 'convalescence'] as const;

const FIGHTER_LIFE = defineMachine({
  states: {
    active: { label: 'Active', tone: 'success' },
    recovery: { label: 'In recovery', tone: 'warning' },
    convalescence: { label: 'Convalescing', tone: 'warning' },
    dead: { label: 'Dead', tone: 'danger' },
    captured: { label: 'Captured', tone: 'danger' },
    sold: { label: 'Sold', tone: 'neutral' },
  },
  initial: 'active',
  public: true,
  groups: { counted: { except: OUT_OF_PLAY }, 'out of play': { states: OUT_OF_PLAY } },
  transitions: {
    sendToRecovery: { from: ['active', 'convalescence'], to: 'recovery' },
    convalesce: { from: ['active', 'recovery'], to: 'convalescence' },
    returnToDuty: { from: ['recovery', 'convalescence'], to: 'active' },
    die: {
      from: IN_PLAY,
      to: 'dead',
      label: 'Mark as dead',
      description:
        'The fighter counts for nothing, and its bought equipment goes to the stash, but for what stays with the dead.',
    },
    capture: {
      from: IN_PLAY,
      to: 'captured',
      label: 'Mark as captured',
      description: 'The fighter keeps its equipment, and counts for nothing until it returns.',
      fields: z.object({
        captor: keyText().optional().meta({
          title: 'Captor',
          description: 'The roster that will get any ransom or sale price.',
          reference: 'rosters',
        }),
      }),
    },
    release: {
      from: 'captured',
      to: 'active',
      label: 'Return from captivity',
      fields: z.object({
        ransom: credits('Ransom', 'This roster pays it to the captor. Both must be in a campaign.'),
      }),
    },
    sell: {
      from: 'captured',
      to: 'sold',
      description: 'The fighter and its equipment are gone for good.',
      fields: z.object({
        price: credits('Price', 'The captor receives it, and must be in a campaign.'),
      }),
    },
    resurrect: { from: 'dead', to: 'active', label: 'Bring back' },
  },
});

export type RosterMove = Step<RosterInstance, { budget?: number }> & { to: RosterState };
export type FighterMove = Step<
  FighterInstance,
  { captor?: string; ransom?: number; price?: number }
> & { to: FighterState };

function moveOf<State>(
  before: { state: State } | null | undefined,
  after: { state: State },
  initial: State,
) {
  return after.state === (before?.state ?? initial)
    ? []
    : [{ from: before?.state ?? null, to: after.state }];
}

export function rosterMachines(
  reader: Reader,
  states: StateMachines,
  { Roster, Fighter }: ReturnType<typeof defineModels>,
  currency: Currency,
) {
  // A new state moves costs and credits, so it is stored by an operation, through these.
  const storeRosterMove = new Hook<RosterMove>();
  const storeFighterMove = new Hook<FighterMove>();
  const access = { roles: ['moderator', 'client'], viewers: ROLES } as const;

  const roster = states.attach(Roster, ROSTER_LIFE, {
    ...access,
    refuseMisspeltKeys: true,
    resource: 'rosters',
    identifier: 'key',
    effect: effectOn('id', currency),
    save: (_work, _roster, to, step) => storeRosterMove.run({ ...step, to }),
  });
  const fighter = states.attach(Fighter, FIGHTER_LIFE, {
    ...access,
    refuseMisspeltKeys: true,
    resource: FIGHTER_LIST,
    effect: effectOn('rosterId', currency),
    movable: ({ isStash }) => !isStash,
    save: (_work, _fighter, to, step) => storeFighterMove.run({ ...step, to }),
    async describe(ids) {
      const rows = await reader.rows<{ id: number; name: string }>(
        `SELECT fighters.id, fighters.name || ' of ' || rosters.name AS name
         FROM fighters JOIN rosters ON rosters.id = roster_id WHERE fighters.id = ANY($1)`,
        [ids],
      );
      return new Map(rows.map(({ id, name }) => [id, name]));
    },
  });

  /** Adds history for the states of saved trees that no transition led to, such as imported ones. */
  async function recordStates(
    work: Work,
    changes: readonly TreeChange[],
    note: string,
    as?: RecordedAs,
  ) {
    const rosterMoves = changes.flatMap(({ before, after }) =>
      moveOf(before, after, ROSTER_LIFE.initial).map((move) => ({
        ...move,
        instanceId: after.id as number,
      })),
    );
    const fighterMoves = changes.flatMap(({ before, after }) =>
      after.fighters.flatMap((node) => {
        const old = before?.fighters.find(({ key }) => key === node.key);
        // One that is put back under its old id has its history still.
        if (!old && node.id !== null) return [];
        return moveOf(old, node, FIGHTER_LIFE.initial).map((move) => ({
          ...move,
          id: after.id,
          key: node.key,
        }));
      }),
    );
    await roster.record(work, rosterMoves, { note }, as);
    if (fighterMoves.length === 0) return;
    const identified = await work.rows<StatusChange<FighterState>>(
      `SELECT fighters.id AS "instanceId", "from", "to"
       FROM json_to_recordset($1) AS move(id integer, key text, "from" text, "to" text)
       JOIN fighters ON (roster_id, fighters.key) = (move.id, move.key)`,
      [JSON.stringify(fighterMoves)],
    );
    await fighter.record(work, identified, { note }, as);
  }

  return { machines: { roster, fighter }, storeRosterMove, storeFighterMove, recordStates };
}
