import { useState } from 'react';
import { RotateCcw } from 'react-feather';
import { Button, type RecordProps } from '../../../admin/screens/index.js';
import type { RosterNode, RosterState } from '../../rosters/index.js';
import { currency } from '../../pricing/screens/index.js';
import type { GeneratedForms } from '../forms.js';
import { Buy } from './buy.js';
import { CommandMenu, type Command } from './commands.js';
import { DeleteRoster } from './delete-roster.js';
import { generatedCommands } from './generated-commands.js';
import { Hire } from './hire.js';
import { CloneRoster } from './new-rosters.js';
import { ChangeCredits, EditRoster, SetAttributes, type RosterSubject } from './roster-dialogs.js';
import { Undo } from './undo.js';

type Params = Pick<RosterNode, 'name' | 'owner' | 'attributeValues' | 'fields'> & {
  status: RosterState;
};

const STASH = { key: 'stash', name: 'the stash' };

const isOpen = ({ roster }: RosterSubject) => roster.state !== 'retired';

const COMMANDS: Command<RosterSubject>[] = [
  {
    label: `Add or spend ${currency.name}`,
    dialog: ChangeCredits,
    when: ({ roster }) => roster.state === 'campaign',
  },
  {
    label: 'Buy for the stash',
    dialog: (props) => <Buy {...props} fighter={STASH} />,
    when: isOpen,
  },
  { label: 'Change name or owner', dialog: EditRoster, when: isOpen },
  { label: 'Set attributes', dialog: SetAttributes, when: isOpen },
  { label: 'Clone', dialog: CloneRoster },
];

const DELETE: Command<RosterSubject> = { label: 'Delete', dialog: DeleteRoster, danger: true };

export function RosterButtons({
  record,
  generated,
}: RecordProps<Params> & { generated: GeneratedForms }) {
  const [isHiring, setHiring] = useState(false);
  const [isUndoing, setUndoing] = useState(false);
  const { name, status, owner, attributeValues, fields } = record.params;
  const roster = { key: record.id, name, state: status };
  const subject = { roster, owner: owner ?? '', attributeValues, fields };
  const more = generatedCommands<RosterSubject>(generated, 'roster', (now) => ({
    name,
    fields: now.fields,
  }));
  const commands = [...COMMANDS, ...(isOpen(subject) ? more : []), DELETE];
  return (
    <>
      <Button icon={RotateCcw} onClick={() => setUndoing(true)}>
        Undo
      </Button>
      <CommandMenu label={`More for ${name}`} commands={commands} subject={subject}>
        More
      </CommandMenu>
      {isOpen(subject) && (
        <Button variant="primary" onClick={() => setHiring(true)}>
          Hire a fighter
        </Button>
      )}
      {isHiring && <Hire roster={roster} onClose={() => setHiring(false)} />}
      {isUndoing && <Undo roster={roster} onClose={() => setUndoing(false)} />}
    </>
  );
}
