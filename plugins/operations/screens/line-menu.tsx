import type { Line } from '../../pricing/index.js';
import type { LineSlotProps } from '../../support/screens/index.js';
import type { GeneratedForms } from '../forms.js';
import { CommandMenu, type Command } from './commands.js';
import { Confirmation } from './confirmation.js';
import { EQUIPMENT_COMMANDS, PART_COMMANDS } from './equipment-commands.js';
import { ADVANCEMENT_COMMANDS, DEFAULT_COMMANDS, isChangeable } from './fighter-commands.js';
import { FIGHTER_COMMANDS, STASH_COMMANDS } from './fighter-commands.js';
import { generatedCommands } from './generated-commands.js';
import type { Draft } from './operation-dialog.js';

/** The lines of the roster itself have no fighter. */
type Props = Omit<LineSlotProps, 'fighter'> &
  Partial<Pick<LineSlotProps, 'fighter'>> & { generated: GeneratedForms };

const REMOVE_HOLDING: Command<Props> = {
  label: 'Remove',
  danger: true,
  when: ({ fighter }) => !fighter || isChangeable(fighter),
  dialog({ generated, fighter, line: { name, tier, source }, ...dialog }) {
    const { operation, field = 'key' } = generated.removals[source?.section ?? ''] ?? {};
    return (
      <Confirmation
        {...dialog}
        danger
        verb="Remove"
        name={name}
        operation={{ operation, fighter: fighter?.key, [field]: source?.key } as Draft}
        refundable={tier !== 'granted' && field === 'key'}
      />
    );
  },
};

/** Those that destroy something stay last. */
function joined<Subject>(own: readonly Command<Subject>[], more: readonly Command<Subject>[]) {
  return [...own, ...more].sort(
    (one, other) => Number(one.danger ?? 0) - Number(other.danger ?? 0),
  );
}

/** What can be done to one line of a roster's receipt. */
export function LineMenu(props: Props) {
  const { roster, fighter, line, within, generated } = props;
  if (roster.state === 'retired') return null;
  const label = `Change ${[line, ...within.toReversed()].map(({ name }) => name).join(' of ')}`;
  if (line.kind === 'holding') {
    return <CommandMenu label={label} commands={[REMOVE_HOLDING]} subject={props} />;
  }
  if (!fighter) return null;

  const subject = { ...props, fighter };
  const generatedFor = <Subject extends LineSlotProps>(on: 'fighter' | 'assignment') =>
    isChangeable(fighter)
      ? generatedCommands<Subject>(generated, on, () => (on === 'fighter' ? fighter : line))
      : [];
  const held = [...within, line].find(({ kind }) => kind === 'assignment');
  const assignment = fighter.assignments.find(({ key }) => key === held?.key);
  const commandsFor = <Commands,>(byKind: Partial<Record<Line['kind'], Commands[]>>) =>
    byKind[line.kind] ?? [];

  if (assignment) {
    const commands = commandsFor({
      assignment: joined(EQUIPMENT_COMMANDS, generatedFor('assignment')),
      weaponProfile: PART_COMMANDS,
      accessory: PART_COMMANDS,
    });
    return <CommandMenu label={label} commands={commands} subject={{ ...subject, assignment }} />;
  }
  const commands = commandsFor({
    fighter: fighter.isStash ? STASH_COMMANDS : joined(FIGHTER_COMMANDS, generatedFor('fighter')),
    advancement: ADVANCEMENT_COMMANDS,
    defaultAssignment: DEFAULT_COMMANDS,
  });
  return <CommandMenu label={label} commands={commands} subject={subject} />;
}
