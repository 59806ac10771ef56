import { useState, type ComponentType, type ReactNode } from 'react';
import { Menu } from '../../../admin/screens/index.js';
import type { RosterNode } from '../../rosters/index.js';

/** What every operation's dialog is given. */
export interface DialogProps {
  roster: Pick<RosterNode, 'key' | 'name' | 'state'>;
  onClose: () => void;
}

/** An entry of a menu, and the dialog that it opens. */
export interface Command<Subject> {
  label: string;
  dialog: ComponentType<Subject & Pick<DialogProps, 'onClose'>>;
  /** Leaves out a command that the server would refuse for this subject. */
  when?: (subject: Subject) => boolean;
  danger?: boolean;
}

interface Props<Subject> {
  label: string;
  commands: readonly Command<Subject>[];
  subject: Subject;
  children?: ReactNode;
}

export function CommandMenu<Subject>({ commands, subject, ...menu }: Props<Subject>) {
  const [open, setOpen] = useState<Command<Subject>>();
  const items = commands
    .filter(({ when }) => when?.(subject) ?? true)
    .map((command) => ({ ...command, onSelect: () => setOpen(command) }));
  return (
    <>
      <Menu {...menu} items={items} />
      {open && <open.dialog {...subject} onClose={() => setOpen(undefined)} />}
    </>
  );
}
