import type { Command } from './commands.js';
import { Confirmation } from './confirmation.js';
import { AddPart, Move, Sell, SetOverrides, SetUpgrades } from './equipment-dialogs.js';
import type { HeldSubject } from './equipment-dialogs.js';
import { canHold, isChangeable, isRefundable } from './fighter-commands.js';

/** It does not hang from other equipment, and is at hand or went with a sold fighter. */
const isRemovable = ({ fighter, assignment }: HeldSubject) =>
  !fighter.archived && fighter.state !== 'captured' && assignment.linkedParent === null;

const isLoose = (held: HeldSubject) => isRemovable(held) && isChangeable(held.fighter);

const takes =
  (parts: 'weaponProfiles' | 'upgrades') =>
  ({ roster, fighter, assignment }: HeldSubject) =>
    canHold(fighter) && roster.equipmentWith[parts].includes(assignment.equipment);

export const EQUIPMENT_COMMANDS: Command<HeldSubject>[] = [
  {
    label: 'Add a weapon profile',
    dialog: (props) => <AddPart {...props} section="weaponProfiles" />,
    when: takes('weaponProfiles'),
  },
  {
    label: 'Add an accessory',
    dialog: (props) => <AddPart {...props} section="accessories" />,
    when: ({ fighter }) => canHold(fighter),
  },
  { label: 'Set upgrades', dialog: SetUpgrades, when: takes('upgrades') },
  {
    label: 'Set the cost by hand',
    dialog: SetOverrides,
    when: ({ fighter }) => isChangeable(fighter),
  },
  { label: 'Move', dialog: Move, when: (held) => isLoose(held) && !held.assignment.fromDefault },
  {
    label: 'Sell',
    dialog: Sell,
    when: (held) => isLoose(held) && held.fighter.isStash && held.roster.state === 'campaign',
  },
  {
    label: 'Remove',
    danger: true,
    dialog: ({ assignment, line, ...dialog }) => (
      <Confirmation
        {...dialog}
        danger
        refundable={isRefundable(dialog.roster, dialog.fighter)}
        verb="Remove"
        name={line.name}
        operation={{ operation: 'remove', assignment: assignment.key }}
      >
        Its parts go with it, and so does anything that it brought.
      </Confirmation>
    ),
    when: isRemovable,
  },
];

export const PART_COMMANDS: Command<HeldSubject>[] = [
  {
    label: 'Remove',
    danger: true,
    dialog: ({ assignment: { key: assignment }, line, ...dialog }) => (
      <Confirmation
        {...dialog}
        danger
        refundable={isRefundable(dialog.roster, dialog.fighter)}
        verb="Remove"
        name={line.name}
        operation={
          line.kind === 'accessory'
            ? { operation: 'removeAccessory', assignment, accessory: line.key }
            : { operation: 'removeProfile', assignment, weaponProfile: line.key }
        }
      />
    ),
    when: ({ fighter }) => canHold(fighter),
  },
];
