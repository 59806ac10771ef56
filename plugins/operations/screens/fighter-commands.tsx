import type { LineSlotProps } from '../../support/screens/index.js';
import { isOutOfPlay } from '../../pricing/index.js';
import type { FighterNode } from '../../rosters/index.js';
import { TransitionDialog } from '../../state-machine/screens/index.js';
import { outOfPlayAbove } from '../lineage.js';
import { Buy } from './buy.js';
import type { Command } from './commands.js';
import { Confirmation } from './confirmation.js';
import { AddAdvancement, CloneFighter, EditFighter, EnableDefault } from './fighter-dialogs.js';

export type LineCommand = Command<LineSlotProps>;

export const isChangeable = ({ archived, state }: FighterNode) => !archived && state !== 'sold';
export const canHold = (fighter: FighterNode) => !fighter.archived && !isOutOfPlay(fighter);

/** Nothing is refunded for a fighter out of play, or for whatever hangs from one. */
export const isRefundable = ({ members }: LineSlotProps['roster'], fighter: FighterNode) =>
  !outOfPlayAbove({ fighters: members }, fighter);

const changeable = ({ fighter }: LineSlotProps) => isChangeable(fighter);

const BUY: LineCommand = {
  label: 'Buy equipment',
  dialog: Buy,
  when: ({ fighter }) => canHold(fighter),
};

const RESTORE: LineCommand = {
  label: 'Restore',
  dialog: ({ fighter, ...dialog }) => (
    <Confirmation
      {...dialog}
      verb="Restore"
      name={fighter.name}
      operation={{ operation: 'restoreFighter', fighter: fighter.key }}
    >
      {fighter.refunded && 'What was refunded for this fighter, or not yet paid, is due.'}
    </Confirmation>
  ),
  when: ({ fighter }) => fighter.archived,
};

/** Release 1.0.0 could import a stash as archived. */
export const STASH_COMMANDS = [BUY, RESTORE];

export const FIGHTER_COMMANDS: LineCommand[] = [
  BUY,
  { label: 'Add an advancement', dialog: AddAdvancement, when: changeable },
  {
    label: 'Give back default equipment',
    dialog: EnableDefault,
    when: ({ fighter }) => isChangeable(fighter) && fighter.disabledDefaults.length > 0,
  },
  {
    label: 'Change status',
    dialog: ({ fighter, onClose }) => (
      <TransitionDialog model="Fighter" ids={[fighter.id]} onClose={onClose} />
    ),
    when: changeable,
  },
  { label: 'Edit', dialog: EditFighter, when: changeable },
  {
    label: 'Clone',
    dialog: CloneFighter,
    when: ({ fighter }) => isChangeable(fighter) && !fighter.broughtBy,
  },
  {
    label: 'Archive',
    dialog: ({ fighter, ...dialog }) => (
      <Confirmation
        {...dialog}
        verb="Archive"
        name={fighter.name}
        operation={{ operation: 'archiveFighter', fighter: fighter.key }}
        refundable={isRefundable(dialog.roster, fighter)}
      >
        An archived fighter keeps its equipment, is not counted, and can be restored.
      </Confirmation>
    ),
    when: ({ fighter }) => !fighter.archived,
  },
  RESTORE,
  {
    label: 'Delete',
    danger: true,
    dialog: ({ fighter, ...dialog }) => (
      <Confirmation
        {...dialog}
        danger
        verb="Delete"
        name={fighter.name}
        operation={{ operation: 'deleteFighter', fighter: fighter.key }}
        refundable={isRefundable(dialog.roster, fighter) && !fighter.refunded}
      >
        The fighter, its equipment and any fighters that came with it leave the roster.
      </Confirmation>
    ),
    when: ({ fighter }) => !fighter.broughtBy,
  },
];

export const ADVANCEMENT_COMMANDS: LineCommand[] = [
  {
    label: 'Archive',
    dialog: ({ fighter, line, ...dialog }) => (
      <Confirmation
        {...dialog}
        verb="Archive"
        name={line.name}
        operation={{ operation: 'archiveAdvancement', fighter: fighter.key, advancement: line.key }}
      >
        It stays on the receipt and no longer counts.
      </Confirmation>
    ),
    when: ({ fighter, line }) => isChangeable(fighter) && line.tier !== 'archived',
  },
];

export const DEFAULT_COMMANDS: LineCommand[] = [
  {
    label: 'Convert, to add parts',
    dialog: ({ fighter, line, ...dialog }) => (
      <Confirmation
        {...dialog}
        verb="Convert"
        name={line.name}
        operation={{
          operation: 'convertDefault',
          fighter: fighter.key,
          defaultAssignment: line.key,
        }}
      >
        It stays free, and can then take profiles, accessories and upgrades.
      </Confirmation>
    ),
    when: changeable,
  },
  {
    label: 'Disable',
    dialog: ({ fighter, line, ...dialog }) => (
      <Confirmation
        {...dialog}
        verb="Disable"
        name={line.name}
        operation={{
          operation: 'disableDefault',
          fighter: fighter.key,
          defaultAssignment: line.key,
        }}
      >
        {fighter.name} goes without it. The fighter’s menu can give it back.
      </Confirmation>
    ),
    when: changeable,
  },
];
