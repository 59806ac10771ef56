import type { LineSlotProps } from '../../support/screens/index.js';
import { CommandMenu } from './commands.js';
import { EQUIPMENT_COMMANDS, PART_COMMANDS } from './equipment-commands.js';
import { ADVANCEMENT_COMMANDS, DEFAULT_COMMANDS } from './fighter-commands.js';
import { FIGHTER_COMMANDS, STASH_COMMANDS } from './fighter-commands.js';

/** What can be done to one line of a roster's receipt. */
export function LineMenu(subject: LineSlotProps) {
  const { roster, fighter, line, within } = subject;
  if (roster.state === 'retired') return null;
  const label = `Change ${[line, ...within.toReversed()].map(({ name }) => name).join(' of ')}`;

  const held = [...within, line].find(({ kind }) => kind === 'assignment');
  const assignment = fighter.assignments.find(({ key }) => key === held?.key);
  const commandsFor = <Commands,>(byKind: Partial<Record<typeof line.kind, Commands[]>>) =>
    byKind[line.kind] ?? [];

  if (assignment) {
    const commands = commandsFor({
      assignment: EQUIPMENT_COMMANDS,
      weaponProfile: PART_COMMANDS,
      accessory: PART_COMMANDS,
    });
    return <CommandMenu label={label} commands={commands} subject={{ ...subject, assignment }} />;
  }
  const commands = commandsFor({
    fighter: fighter.isStash ? STASH_COMMANDS : FIGHTER_COMMANDS,
    advancement: ADVANCEMENT_COMMANDS,
    defaultAssignment: DEFAULT_COMMANDS,
  });
  return <CommandMenu label={label} commands={commands} subject={subject} />;
}
